//! The code that `// arrowsmith-ignore` comments protect.

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{
    Class, ClassMember, Expr, ModuleDecl, Program, Prop, Stmt, SwitchCase, VarDeclarator,
};
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::reason::{Obstacle, Reason};
use crate::semantic::source::Source;

/// The protected statements, members and expressions, in order.
#[derive(Default)]
pub(crate) struct Ignored(Vec<Span>);

impl Ignored {
    pub fn find(program: &Program, source: Source<'_>) -> Self {
        let mut finder = Finder {
            starts: source.ignored,
            found: Vec::new(),
        };
        if !source.ignored.is_empty() {
            program.visit_with(&mut finder);
            finder.found.sort_by_key(|span| span.lo);
        }
        Self(finder.found)
    }

    /// Fails if `site` starts in protected code.
    pub fn check(&self, site: Span) -> Result<(), Obstacle> {
        let before = &self.0[..self.0.partition_point(|span| span.lo <= site.lo)];
        Reason::Ignored.rule_out(before.last().copied().filter(|span| site.lo < span.hi))
    }
}

struct Finder<'a> {
    starts: &'a [BytePos],
    found: Vec<Span>,
}

impl Finder<'_> {
    fn protect_or_enter(&mut self, span: Span, node: &impl VisitWith<Self>) {
        if self.starts.binary_search(&span.lo).is_ok() {
            self.found.push(span);
        } else {
            node.visit_children_with(self);
        }
    }
}

macro_rules! protects {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, node: &$node) {
            self.protect_or_enter(node.span(), node);
        })*
    };
}

impl Visit for Finder<'_> {
    protects!(
        visit_stmt: Stmt,
        visit_module_decl: ModuleDecl,
        visit_class_member: ClassMember,
        visit_prop: Prop,
        visit_switch_case: SwitchCase,
        visit_var_declarator: VarDeclarator,
        visit_expr: Expr
    );

    // Decorators before `export` lie outside the span of their statement.
    fn visit_class(&mut self, class: &Class) {
        let first = class.decorators.first();
        let lo = first.map_or(class.span.lo, |decorator| decorator.span.lo);
        self.protect_or_enter(class.span.with_lo(lo), class);
    }
}
