//! The declarations that only the old form of the classes used: `util`, `inherits`, `__extends`.

use rustc_hash::FxHashMap;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::names::{Names, Value};
use super::syntax::Ranges;
use crate::ast::queries::is_string_statement;
use crate::semantic::objects::Root;
use crate::semantic::{Analysis, BindingId};

/// The statements, declarators, imports and properties of patterns that can go, now that the text
/// `gone` has. The pieces `copied` live on.
pub(super) fn unused(
    analysis: &Analysis<'_>,
    names: &Names<'_>,
    gone: &Ranges<()>,
    copied: &Ranges<()>,
) -> Vec<Span> {
    let facts = analysis.facts;
    let mut finder = Finder {
        analysis,
        names,
        found: FxHashMap::default(),
        stays_module: (analysis.program.as_module().iter().flat_map(|it| &it.body))
            .filter_map(ModuleItem::as_module_decl)
            .any(|it| !it.as_import().is_some_and(is_idle_import)),
    };
    analysis.program.visit_with(&mut finder);
    let declarations = finder.found;
    let is_gone = |span: Span| gone.has(span) && !copied.has(span);

    // How many uses each has left, outside its own declaration.
    let (mut counts, mut queue) = (FxHashMap::default(), Vec::new());
    for (&variable, declaration) in &declarations {
        let uses = facts
            .uses_of(variable)
            .filter(|it| !declaration.contains(it.span));
        let count = uses.clone().filter(|it| !is_gone(it.span)).count();
        counts.insert(variable, count);
        queue.extend(
            (count == 0 && uses.count() > 0 && !gone.has(*declaration)).then_some(variable),
        );
    }
    let mut removed = Vec::new();
    while let Some(variable) = queue.pop() {
        let declaration = declarations[&variable];
        removed.push(declaration);
        for reference in facts.references_in(declaration) {
            let other = reference.binding.filter(|it| {
                declarations
                    .get(it)
                    .is_some_and(|it| !declaration.contains(*it))
            });
            if let Some((other, count)) = other.and_then(|it| Some((it, counts.get_mut(&it)?))) {
                *count -= 1;
                queue.extend((*count == 0).then_some(other));
            }
        }
    }
    removed
}

/// Finds the declarations that do nothing but declare.
struct Finder<'a> {
    analysis: &'a Analysis<'a>,
    names: &'a Names<'a>,
    found: FxHashMap<BindingId, Span>,
    /// Without its last `import` or `export`, the file might count as a script.
    stays_module: bool,
}

impl Finder<'_> {
    /// `around` is the text in which a comment would be in the way.
    fn note(&mut self, name: &Ident, declaration: Span, around: Span) {
        let facts = self.analysis.facts;
        let Some(variable) = facts.binding_at(name.span) else {
            return;
        };
        let binding = &facts[variable];
        // A script's helpers are globals, on which other scripts may count.
        let is_private =
            !binding.is_exposed && binding.eval.is_none() && binding.under_with.is_none();
        let source = self.analysis.source;
        if is_private
            && (binding.is_constant || self.is_helper(name))
            && self.analysis.ignored.check(declaration).is_ok()
            && source.comments(around).is_empty()
        {
            self.found.insert(variable, declaration);
        }
    }

    /// Whether evaluating `value` does nothing that anyone could miss.
    fn is_idle(&self, value: &Expr) -> bool {
        match self.names.written(value).map(|it| it.root) {
            Some(Root::Module(module)) => {
                // A module that was loaded only for its `inherits` is taken to be needed for nothing else.
                is_idle_module(&module)
                    || (!self.analysis.settings.proven_only && self.names.helper(value).is_some())
            }
            Some(Root::Variable(..)) => {
                self.names.helper(value).is_some()
                    || self
                        .names
                        .resolved(value)
                        .is_some_and(|it| it.is_prototype())
            }
            Some(_) => self
                .names
                .resolved(value)
                .is_some_and(|it| it.root_name() == "Object"),
            None => value
                .as_member()
                .is_some_and(|it| it.obj.as_object().is_some_and(|it| it.props.is_empty())),
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Decl(Decl::Fn(it)) => {
                let is_compiled = matches!(
                    &*it.ident.sym,
                    "_toPropertyKey" | "_toPrimitive" | "_interopRequireDefault"
                );
                if is_compiled || self.is_helper(&it.ident) {
                    self.note(&it.ident, it.function.span, it.function.span);
                }
            }
            Stmt::Decl(Decl::Var(all)) => {
                for (index, declarator) in all.decls.iter().enumerate() {
                    let before = index
                        .checked_sub(1)
                        .map_or(all.span.lo, |it| all.decls[it].span.hi);
                    let after = all
                        .decls
                        .get(index + 1)
                        .map_or(all.span.hi, |it| it.span.lo);
                    self.declarator(declarator, Span::new(before, after));
                }
            }
            _ => {}
        }
    }

    fn declarator(&mut self, declarator: &VarDeclarator, around: Span) {
        let Some(value) = &declarator.init else {
            return;
        };
        match &declarator.name {
            Pat::Ident(name) if self.is_helper(name) || self.is_idle(value) => {
                self.note(name, declarator.span, around)
            }
            Pat::Object(pattern)
                if self.is_idle(value) && !pattern.props.iter().any(ObjectPatProp::is_rest) =>
            {
                for property in &pattern.props {
                    let name = match property {
                        ObjectPatProp::Assign(it) if it.value.is_none() => Some(&it.key),
                        ObjectPatProp::KeyValue(it) if !it.key.is_computed() => it.value.as_ident(),
                        _ => None,
                    };
                    let declaration = if pattern.props.len() == 1 {
                        declarator.span
                    } else {
                        property.span()
                    };
                    name.into_iter()
                        .for_each(|it| self.note(it, declaration, around));
                }
            }
            _ => {}
        }
    }

    fn is_helper(&self, name: &Ident) -> bool {
        matches!(
            self.names.value(&self.names.of_name(name)),
            Some(Value::Helper(_))
        )
    }
}

fn is_idle_import(import: &ImportDecl) -> bool {
    import
        .src
        .value
        .as_str()
        .is_some_and(|it| is_idle_module(it.trim_start_matches("node:")))
}

fn is_idle_module(name: &str) -> bool {
    matches!(name, "util" | "sys" | "inherits" | "tslib") || name.contains("runtime/helpers/")
}

impl Visit for Finder<'_> {
    fn visit_stmts(&mut self, statements: &[Stmt]) {
        for (index, statement) in statements.iter().enumerate() {
            // A string after it could become a directive.
            if !statements.get(index + 1).is_some_and(is_string_statement) {
                self.statement(statement);
            }
            statement.visit_with(self);
        }
    }

    fn visit_module_item(&mut self, item: &ModuleItem) {
        match item {
            ModuleItem::Stmt(statement) => self.statement(statement),
            ModuleItem::ModuleDecl(ModuleDecl::Import(import)) => {
                let is_idle = is_idle_import(import);
                for specifier in import.specifiers.iter().filter(|_| is_idle) {
                    match import.specifiers.len() {
                        1 if self.stays_module => {
                            self.note(specifier.local(), import.span, import.span)
                        }
                        2.. if import.specifiers.iter().all(ImportSpecifier::is_named) => {
                            self.note(specifier.local(), specifier.span(), import.span);
                        }
                        _ => {}
                    }
                }
            }
            ModuleItem::ModuleDecl(_) => {}
        }
        item.visit_children_with(self);
    }
}
