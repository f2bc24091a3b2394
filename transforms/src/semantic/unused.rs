//! The declarations whose last use a pass has taken away: `util`, `__extends`, `slice`, `_`.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::StmtLike;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::{Analysis, BindingId, commonjs};
use crate::ast::queries::is_string_statement;

/// A declaration that could go. The pass says whether anyone could miss the making of its value.
pub(crate) struct Candidate<'t> {
    pub name: &'t Ident,
    pub origin: Origin<'t>,
    /// It, with the commas and keywords around it.
    pub around: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum Origin<'t> {
    Function,
    /// The value, or the object from which a pattern takes it.
    Value(&'t Expr),
    Import(&'t str),
}

/// The statements, declarators, imports and properties of patterns that can go, now that the uses
/// which `is_gone` picks have.
pub(crate) fn unused(
    analysis: &Analysis<'_>,
    is_gone: &dyn Fn(Span) -> bool,
    is_idle: &dyn Fn(&Candidate<'_>) -> bool,
) -> FxHashSet<Span> {
    let facts = analysis.facts;
    let mut finder = Finder {
        facts,
        is_idle,
        found: FxHashMap::default(),
    };
    analysis.program.visit_with(&mut finder);

    // The plain passes take the top of any script for global, but here that would leave litter.
    let is_commonjs = LazyCell::new(|| {
        analysis.program.is_script()
            && commonjs::detect(analysis.program, analysis.source).private_top_level
    });
    let mut declarations = finder.found;
    declarations.retain(|&variable, &mut span| {
        let binding = &facts[variable];
        (!binding.is_exposed || *is_commonjs)
            && binding.eval.or(binding.under_with).is_none()
            && analysis.ignored.check_removal(span).is_ok()
    });

    // How many uses each has left, outside its own declaration.
    let (mut counts, mut queue) = (FxHashMap::default(), Vec::new());
    for (&variable, &declaration) in &declarations {
        let uses = facts
            .uses_of(variable)
            .filter(|it| !declaration.contains(it.span));
        let count = uses.clone().filter(|it| !is_gone(it.span)).count();
        counts.insert(variable, count);
        queue.extend((count == 0 && uses.count() > 0 && !is_gone(declaration)).then_some(variable));
    }
    let mut removed = FxHashSet::default();
    while let Some(variable) = queue.pop() {
        let declaration = declarations[&variable];
        removed.insert(declaration);
        let others = facts
            .references_in(declaration)
            .iter()
            .filter_map(|it| it.binding);
        for other in others.filter(|it| {
            declarations
                .get(it)
                .is_some_and(|it| !declaration.contains(*it))
        }) {
            let count = counts.entry(other).or_default();
            *count -= 1;
            queue.extend((*count == 0).then_some(other));
        }
    }
    removed
}

struct Finder<'a> {
    facts: &'a super::Facts,
    is_idle: &'a dyn Fn(&Candidate<'_>) -> bool,
    found: FxHashMap<BindingId, Span>,
}

impl Finder<'_> {
    fn note(&mut self, name: &Ident, origin: Origin<'_>, declaration: Span, around: Span) {
        if (self.is_idle)(&Candidate {
            name,
            origin,
            around,
        }) {
            self.found
                .extend(self.facts.binding_at(name.span).map(|it| (it, declaration)));
        }
    }

    fn list<T: StmtLike + VisitWith<Self>>(&mut self, items: &[T]) {
        for (index, item) in items.iter().enumerate() {
            // A string after it could become a directive.
            let string_follows = items
                .get(index + 1)
                .and_then(T::as_stmt)
                .is_some_and(is_string_statement);
            match item
                .as_stmt()
                .and_then(Stmt::as_decl)
                .filter(|_| !string_follows)
            {
                Some(Decl::Fn(it)) => self.note(
                    &it.ident,
                    Origin::Function,
                    it.function.span,
                    it.function.span,
                ),
                Some(Decl::Var(all)) => {
                    for (index, declarator) in all.decls.iter().enumerate() {
                        let before = all.decls[..index]
                            .last()
                            .map_or(all.span.lo, |it| it.span.hi);
                        let after = all
                            .decls
                            .get(index + 1)
                            .map_or(all.span.hi, |it| it.span.lo);
                        self.declarator(declarator, Span::new(before, after));
                    }
                }
                _ => {}
            }
            item.visit_with(self);
        }
    }

    fn declarator(&mut self, declarator: &VarDeclarator, around: Span) {
        let Some(origin) = declarator.init.as_deref().map(Origin::Value) else {
            return;
        };
        match &declarator.name {
            Pat::Ident(name) => self.note(name, origin, declarator.span, around),
            Pat::Object(pattern) if !pattern.props.iter().any(ObjectPatProp::is_rest) => {
                for property in &pattern.props {
                    let name = match property {
                        ObjectPatProp::Assign(it) if it.value.is_none() => &it.key,
                        ObjectPatProp::KeyValue(it)
                            if !it.key.is_computed()
                                && let Pat::Ident(name) = &*it.value =>
                        {
                            name
                        }
                        _ => continue,
                    };
                    self.note(name, origin, property.span(), around);
                }
            }
            _ => {}
        }
    }
}

impl Visit for Finder<'_> {
    fn visit_stmts(&mut self, statements: &[Stmt]) {
        self.list(statements);
    }

    fn visit_module_items(&mut self, items: &[ModuleItem]) {
        self.list(items);
    }

    fn visit_import_decl(&mut self, import: &ImportDecl) {
        let origin = Origin::Import(import.src.value.as_str().unwrap_or_default());
        for specifier in &import.specifiers {
            self.note(specifier.local(), origin, specifier.span(), import.span);
        }
    }
}
