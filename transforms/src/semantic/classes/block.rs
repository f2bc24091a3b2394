//! A list of statements, and which of them may run code of the project.
//!
//! A class comes to exist all at once, where a constructor and its members did so one by one. Only
//! code that runs in between can tell.

use rustc_hash::FxHashSet;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::helpers::Helper;
use super::names::{Names, Value};
use super::syntax::words;
use super::syntax::{called_at_once, callee_of, is_relative, statements_of};
use crate::ast::queries::{last_name, object_of};
use crate::class_edits::Listed;
use crate::semantic::FunctionId;
use crate::semantic::objects::{Path, Root};

/// The functions of the language that call nothing of ours, whatever they are given.
const QUIET_GLOBALS: [&str; 14] = [
    "Object.assign",
    "Object.create",
    "Object.defineProperties",
    "Object.defineProperty",
    "Object.freeze",
    "Object.keys",
    "Object.setPrototypeOf",
    "Map",
    "RegExp",
    "Set",
    "Symbol",
    "Symbol.for",
    "WeakMap",
    "WeakSet",
];

pub(super) struct Block {
    pub statements: Vec<Listed>,
    /// The function whose own code it is.
    pub function: FunctionId,
    /// It is that function's whole body.
    pub is_body: bool,
    pub is_strict: bool,
    /// The statements that may run code of the project, or leave the block.
    running: Vec<Span>,
    /// Those that do so or load a module, which must keep its turn.
    loading: Vec<Span>,
    /// The functions that are called where they stand, and count as code of their statements.
    in_place: FxHashSet<Span>,
}

/// Where a list stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Setting {
    pub function: FunctionId,
    pub is_body: bool,
    pub is_strict: bool,
    /// The end of its `{`.
    pub start: Option<BytePos>,
}

impl Block {
    /// `is_on_cycle` says whether a module that this file loads may load this file in turn.
    pub fn new<T>(items: &[T], setting: Setting, names: &Names<'_>, is_on_cycle: bool) -> Self
    where
        T: Spanned + for<'a> VisitWith<Effects<'a>>,
    {
        let mut block = Self {
            statements: Vec::new(),
            function: setting.function,
            is_body: setting.is_body,
            is_strict: setting.is_strict,
            running: Vec::new(),
            loading: Vec::new(),
            in_place: FxHashSet::default(),
        };
        let mut previous_end = setting.start;
        for item in items.iter().filter(|it| !it.span().is_dummy()) {
            let span = item.span();
            let mut effects = Effects {
                names,
                is_on_cycle,
                runs: false,
                loads: false,
                in_place: Vec::new(),
            };
            item.visit_with(&mut effects);
            block.running.extend(effects.runs.then_some(span));
            block
                .loading
                .extend((effects.runs || effects.loads).then_some(span));
            block.in_place.extend(effects.in_place);
            block.statements.push(Listed { span, previous_end });
            previous_end = Some(span.hi);
        }
        block
    }

    pub fn span(&self) -> Span {
        let (first, last) = (self.statements.first(), self.statements.last());
        first
            .zip(last)
            .map_or_else(Span::default, |(first, last)| first.span.to(last.span))
    }

    pub fn start_of(&self, index: usize) -> BytePos {
        self.statements[index].span.lo
    }

    /// The statement that holds `position`, or else the next.
    pub fn index_at(&self, position: BytePos) -> usize {
        self.statements.partition_point(|it| it.span.hi <= position)
    }

    /// Whether the function at `span` runs as part of its statement, even if that runs nothing else.
    pub fn runs_in_place(&self, function: Span) -> bool {
        self.in_place.contains(&function)
    }

    /// A statement that may run code, of those that end after `from` and start before `to`.
    pub fn runs_between(&self, from: BytePos, to: BytePos) -> Option<Span> {
        first_between(&self.running, from, to)
    }

    /// The same, for one that may run code or load a module.
    pub fn loads_between(&self, from: BytePos, to: BytePos) -> Option<Span> {
        first_between(&self.loading, from, to)
    }
}

fn first_between(statements: &[Span], from: BytePos, to: BytePos) -> Option<Span> {
    let next = statements.get(statements.partition_point(|it| it.hi <= from));
    next.copied().filter(|it| it.lo < to)
}

/// Finds out what a statement does when it runs. The functions that it makes do not run yet.
pub(super) struct Effects<'a> {
    names: &'a Names<'a>,
    is_on_cycle: bool,
    runs: bool,
    loads: bool,
    in_place: Vec<Span>,
}

impl Effects<'_> {
    fn note_module(&mut self, specifier: &str) {
        self.loads = true;
        self.runs |= self.is_on_cycle && is_relative(specifier);
    }

    /// The statements of the function in `["a", "b"].forEach(function (word) {…})`.
    fn body_of_loop<'c>(&self, callee: &Expr, call: &'c CallExpr) -> Option<&'c [Stmt]> {
        let list = object_of(callee, "forEach")?;
        let is_list = words(list.unwrap_parens()).is_some()
            || matches!(self.names.value_of(list), Some(Value::Words(_)));
        match &*call.args.first().filter(|_| is_list)?.expr {
            Expr::Fn(it) => Some(statements_of(&it.function)),
            Expr::Arrow(ArrowExpr { body, .. })
                if let ArrowFunctionBody::FunctionBody(body) = &**body =>
            {
                Some(&body.stmts)
            }
            _ => None,
        }
    }

    fn note_call(&mut self, callee: &Expr, arguments: &[ExprOrSpread]) {
        use Helper::{CreateClass, CreateSuper, DefineAccessor, Inherits, SetPrototypeOf};
        let is_quiet = QUIET_GLOBALS
            .iter()
            .any(|it| self.names.is_global(callee, it))
            || matches!(
                self.names.helper(callee),
                Some(Inherits(_) | CreateClass | CreateSuper | DefineAccessor | SetPrototypeOf)
            )
            || matches!(callee, Expr::Member(it) if it.obj.is_lit() && arguments.iter().all(|it| it.expr.is_lit()))
            || matches!(
                last_name(callee),
                Some("__defineGetter__" | "__defineSetter__")
            );
        match self.names.resolved(callee) {
            _ if is_quiet => {}
            // `require("debug")("app")` is given nothing of ours.
            Some(Path {
                root: Root::Module(module),
                ..
            }) if arguments.iter().all(|it| it.expr.is_lit()) => {
                self.loads = true;
                self.runs |= is_relative(&module);
            }
            _ => self.runs = true,
        }
    }
}

macro_rules! runs {
    ($($method:ident: $node:ty),*) => {
        $(fn $method(&mut self, _: &$node) {
            self.runs = true;
        })*
    };
}

impl Visit for Effects<'_> {
    runs!(
        visit_await_expr: AwaitExpr,
        visit_break_stmt: BreakStmt,
        visit_continue_stmt: ContinueStmt,
        visit_decorator: Decorator,
        visit_for_of_stmt: ForOfStmt,
        visit_jsx_element: JSXElement,
        visit_opt_call: OptCall,
        visit_return_stmt: ReturnStmt,
        visit_static_block: StaticBlock,
        visit_tagged_tpl: TaggedTpl,
        visit_throw_stmt: ThrowStmt,
        visit_yield_expr: YieldExpr
    );

    fn visit_function(&mut self, _: &Function) {}

    fn visit_constructor(&mut self, _: &Constructor) {}

    fn visit_arrow_expr(&mut self, _: &ArrowExpr) {}

    fn visit_expr(&mut self, expr: &Expr) {
        match expr {
            _ if self.runs => {}
            Expr::Call(_) if let Some(path) = self.names.written(expr) => {
                if let Root::Module(module) = &path.root {
                    self.note_module(module);
                }
            }
            _ => expr.visit_children_with(self),
        }
    }

    fn visit_call_expr(&mut self, call: &CallExpr) {
        match (called_at_once(call), callee_of(call)) {
            (Some(function), _) => {
                self.in_place.push(function.span);
                function.params.visit_with(self);
                for statement in statements_of(function) {
                    match statement {
                        Stmt::Return(last) => last.arg.visit_with(self),
                        _ => statement.visit_with(self),
                    }
                }
            }
            (None, Some(callee)) if let Some(body) = self.body_of_loop(callee, call) => {
                self.in_place.push(call.args[0].expr.span());
                body.visit_with(self);
            }
            (None, Some(callee)) => self.note_call(callee, &call.args),
            (None, None) => self.runs = true,
        }
        call.visit_children_with(self);
    }

    fn visit_new_expr(&mut self, new: &NewExpr) {
        self.note_call(&new.callee, new.args.as_deref().unwrap_or_default());
        new.visit_children_with(self);
    }
}
