//! Removes the declarations whose last use a pass has taken away.

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith, visit_mut_pass};

use super::removal::{trim, trim_list};
use crate::ast::queries::{object_of, skip_types, string_value};
use crate::known::names::is_idle_module;
use crate::log::{EditKind, Log};
use crate::semantic::Analysis;
use crate::semantic::source::Source;
use crate::semantic::unused::{self, Candidate, Origin};

/// The declarations of the variables that have no use but those at `lost`: the `var slice = [].slice`
/// that copied `arguments`, and the Underscore or lodash that was loaded only for `_.bind`.
pub(super) fn plan(
    analysis: &Analysis<'_>,
    lost: impl IntoIterator<Item = Span>,
) -> FxHashSet<Span> {
    let facts = analysis.facts;
    let lost = FxHashSet::from_iter(
        lost.into_iter()
            .filter(|&it| facts.binding_at(it).is_some()),
    );
    if lost.is_empty() {
        return lost;
    }
    let is_idle = |it: &Candidate<'_>| {
        let is_idle = match it.origin {
            Origin::Function => false,
            Origin::Import(module) => is_idle_module(module),
            Origin::Value(value) => has_no_effect(value),
        };
        is_idle && (facts.binding_at(it.name.span)).is_some_and(|it| facts[it].is_constant)
    };
    unused::unused(analysis, &|it| lost.contains(&it), &is_idle)
}

fn has_no_effect(value: &Expr) -> bool {
    let Expr::Call(call) = value else {
        return object_of(value, "slice").is_some();
    };
    let is_require = (call.callee.as_expr()).is_some_and(|it| it.is_ident_ref_to("require"));
    let module = call.args.first().and_then(|it| string_value(&it.expr));
    is_require && call.args.len() == 1 && module.is_some_and(is_idle_module)
}

/// Removes the statements, declarators, properties of patterns and imported names at `spans`.
pub(super) fn unused<'a>(
    spans: FxHashSet<Span>,
    source: Source<'a>,
    log: &'a mut Log,
) -> impl Pass + 'a {
    visit_mut_pass(Unused { spans, source, log })
}

struct Unused<'a> {
    spans: FxHashSet<Span>,
    source: Source<'a>,
    log: &'a mut Log,
}

impl VisitMut for Unused<'_> {
    skip_types!(VisitMut);

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        statements.retain_mut(|it| self.trim_statement(it));
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        let mut declarations = items.iter().filter(|it| it.is_module_decl()).count();
        items.retain_mut(|item| match item {
            ModuleItem::Stmt(statement) => self.trim_statement(statement),
            ModuleItem::ModuleDecl(ModuleDecl::Import(import)) => {
                // Without its last `import` or `export`, the file might count as a script.
                let goes = !self.trim_import(import) && declarations > 1;
                if goes {
                    declarations -= 1;
                    self.log.edit(import.span, EditKind::RemovedStatement);
                }
                !goes
            }
            other => {
                other.visit_mut_with(self);
                true
            }
        });
    }

    fn visit_mut_var_declarator(&mut self, declarator: &mut VarDeclarator) {
        if let Pat::Object(pattern) = &mut declarator.name
            && !pattern.props.is_empty()
            && !trim_list(&mut pattern.props, |it| self.spans.contains(&it), self.log)
        {
            self.spans.insert(declarator.span);
        }
        declarator.visit_mut_children_with(self);
    }
}

impl Unused<'_> {
    /// Returns whether anything is left of the statement.
    fn trim_statement(&mut self, statement: &mut Stmt) -> bool {
        if self.spans.contains(&statement.span())
            && !matches!(statement, Stmt::Decl(Decl::Class(_)))
        {
            self.log.edit(statement.span(), EditKind::RemovedStatement);
            return false;
        }
        statement.visit_mut_children_with(self);
        trim(statement, |it| self.spans.contains(&it), self.log)
    }

    /// Returns false, and changes nothing, if all of its names would go.
    fn trim_import(&mut self, import: &mut ImportDecl) -> bool {
        let goes = |it: Span| self.spans.contains(&it);
        match &import.specifiers[..] {
            [] => true,
            all if all.iter().all(|it| goes(it.span())) => false,
            // `import A, { b } from` loses its braces too.
            [
                ImportSpecifier::Default(first),
                ..,
                ImportSpecifier::Named(last),
            ] if import.specifiers[1..].iter().all(|it| goes(it.span())) => {
                let brace = self.source.find_token(last.span.hi, &['}']);
                self.log.drop_between(first.span.hi, brace + BytePos(1));
                import.specifiers.truncate(1);
                true
            }
            [
                ImportSpecifier::Default(first),
                ImportSpecifier::Named(second),
                ..,
            ] if goes(first.span) || goes(second.span) => {
                let (first, brace) = (first.span, self.source.find_token(first.span.hi, &['{']));
                let mut named = import.specifiers.split_off(1);
                if goes(first) {
                    self.log.drop_between(first.lo, brace);
                    import.specifiers.clear();
                }
                trim_list(&mut named, goes, self.log);
                import.specifiers.append(&mut named);
                true
            }
            _ => trim_list(&mut import.specifiers, goes, self.log),
        }
    }
}
