//! The code that stays whole for every pass, with all that is inside it.

use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::{
    Class, ClassMember, Expr, Function, ModuleDecl, Program, Prop, Stmt, SwitchCase, VarDeclarator,
};
use swc_core::ecma::visit::{Visit, VisitWith};

use crate::ast::queries::{is_string_statement, string_value};
use crate::reason::{Obstacle, Reason};
use crate::semantic::Analysis;
use crate::semantic::directives::Directives;
use crate::semantic::findings::Findings;
use crate::semantic::source::Source;

#[derive(Default)]
pub(crate) struct Ignored {
    /// In order, and apart from one another.
    whole: Vec<(Span, Obstacle)>,
    pub directives: Directives,
}

impl Ignored {
    /// Finds what `// arrowsmith-ignore` protects, and the `"use asm"` functions.
    pub fn find(program: &Program, source: Source<'_>) -> Self {
        let mut finder = Finder {
            starts: source.ignored,
            found: Vec::new(),
        };
        if !source.ignored.is_empty() || source.text.contains(USE_ASM) {
            program.visit_with(&mut finder);
        }
        let mut ignored = Self {
            whole: Vec::new(),
            directives: Directives::of(source),
        };
        ignored.keep_whole(
            finder
                .found
                .into_iter()
                .chain(source.findings.into_iter().flat_map(Findings::read_as_text)),
        );
        ignored
    }

    /// Has each span stay whole, because of its obstacle. Of nested spans, the outer one counts.
    pub fn keep_whole(&mut self, spans: impl IntoIterator<Item = (Span, Obstacle)>) {
        self.whole.extend(spans);
        (self.whole).sort_by_key(|(span, _)| (span.lo, std::cmp::Reverse(span.hi)));
        (self.whole).dedup_by(|(next, _), (outer, _)| outer.contains(*next));
    }

    /// Fails if `site` starts in code that stays whole.
    pub fn check(&self, site: Span) -> Result<(), Obstacle> {
        let before = (self.whole).partition_point(|(span, _)| span.lo <= site.lo);
        match self.whole[..before].last() {
            Some(&(span, obstacle)) if site.lo < span.hi => Err(obstacle),
            _ => Ok(()),
        }
    }

    /// The same for a site that goes or moves, which no directive may speak of either.
    pub fn check_removal(&self, site: Span) -> Result<(), Obstacle> {
        self.check(site).and(self.directives.check(site))
    }
}

impl Analysis<'_> {
    /// Whether a type checker reads the file, be it JavaScript under `// @ts-check` or `checkJs`.
    pub fn is_checked(&self) -> bool {
        let by_comment = self.ignored.directives.checks_types;
        self.source.typed || by_comment.unwrap_or(self.settings.check_js)
    }
}

const USE_ASM: &str = "use asm";

struct Finder<'a> {
    starts: &'a [BytePos],
    found: Vec<(Span, Obstacle)>,
}

impl Finder<'_> {
    fn protect_or_enter(&mut self, span: Span, node: &impl VisitWith<Self>) {
        if self.starts.binary_search(&span.lo).is_ok() {
            self.found.push((span, Reason::Ignored.at(span)));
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

    fn visit_function(&mut self, function: &Function) {
        let statements = function.body.iter().flat_map(|it| &it.stmts);
        let mut prologue = statements.take_while(|it| is_string_statement(it));
        match prologue
            .find(|it| it.as_expr().and_then(|it| string_value(&it.expr)) == Some(USE_ASM))
        {
            Some(it) => self
                .found
                .push((function.span, Reason::UseAsm.at(it.span()))),
            None => function.visit_children_with(self),
        }
    }

    // Decorators before `export` lie outside the span of their statement.
    fn visit_class(&mut self, class: &Class) {
        let first = class.decorators.first();
        let lo = first.map_or(class.span.lo, |decorator| decorator.span.lo);
        self.protect_or_enter(class.span.with_lo(lo), class);
    }
}
