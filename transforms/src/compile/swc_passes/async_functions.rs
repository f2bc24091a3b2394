//! Async functions and `for await` become generators.
//!
//! ```js
//! async function load() { return await fetch(url); }
//! ```
//! ```js
//! function load() { return __awaiter(this, void 0, void 0, function* () { return yield fetch(url); }); }
//! ```
//!
//! SWC's pass gets each function on its own, because it mixes up the `this` of nested classes.

use swc_core::common::{DUMMY_SP, Spanned, util::take::Take};
use swc_core::ecma::ast::*;
use swc_core::ecma::transforms::compat::es2017::async_to_generator;
use swc_core::ecma::utils::function::FnEnvHoister;
use swc_core::ecma::utils::{
    ExprFactory, StmtLikeInjector, contains_ident_ref, contains_this_expr, extract_var_ids,
    find_pat_ids, private_ident,
};
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

use super::adapters::pass_over;
use super::stage::Stage;
use crate::ast::builders::{
    block, bound_to_this, call, or_default, returning, take_arrow_body, this, undefined, variable,
    variables,
};
use crate::ast::declarations::{Declared, Reach, each_declaration};
use crate::ast::search::find_expr;
use crate::compile::hints::Hint;

pub(super) fn lower(program: &mut Program, stage: &mut Stage) {
    program.visit_mut_with(&mut AsyncFunctions(stage));
}

struct AsyncFunctions<'s, 'a>(&'s mut Stage<'a>);

impl VisitMut for AsyncFunctions<'_, '_> {
    fn visit_mut_function(&mut self, function: &mut Function) {
        function.visit_mut_children_with(self);
        let Some(body) = function.body.as_mut().filter(|_| function.is_async) else {
            return;
        };
        let class = take_promise_class(body);
        let uses_super = find_expr(&function.params, Expr::is_super_prop).is_some();
        // The pass lets a `var` hide a parameter of the same name, and misses a `super` among them.
        if redeclares(body, &find_pat_ids(&function.params)) || uses_super {
            bind_in_body(function.params.iter_mut().map(|it| &mut it.pat), body);
        }
        *function = *self
            .to_generator(function.take().into())
            .expect_fn_expr()
            .function;
        if let Some(body) = &mut function.body {
            self.finish(&mut body.stmts, false, class);
        }
    }

    /// The pass would call a tag that starts with `super` without its `this`.
    fn visit_mut_tagged_tpl(&mut self, template: &mut TaggedTpl) {
        template.visit_mut_children_with(self);
        if template.tag.unwrap_parens().is_super_prop() {
            *template.tag = bound_to_this(*template.tag.take());
        }
    }

    fn visit_mut_for_of_stmt(&mut self, for_of: &mut ForOfStmt) {
        for_of.visit_mut_children_with(self);
        if for_of.is_await && shadows_head(for_of) {
            // The head moves into the body's block, so that must not be the one with the declaration.
            for_of.body = block(*for_of.body.take());
        }
    }

    fn visit_mut_arrow_expr(&mut self, arrow: &mut ArrowExpr) {
        arrow.visit_mut_children_with(self);
        if !arrow.is_async {
            return;
        }
        let mut body = take_arrow_body(arrow);
        let class = take_promise_class(&mut body);
        // What is thrown while the parameters are bound must reject the promise.
        let is_plain = |it: &Pat| it.is_ident() || it.as_rest().is_some_and(|it| it.arg.is_ident());
        if !arrow.params.iter().all(is_plain) || redeclares(&body, &find_pat_ids(&arrow.params)) {
            bind_in_body(arrow.params.iter_mut(), &mut body);
        }
        // The pass forgets `new.target`, and loses the promise of an arrow that uses `super`.
        let mut inherited = FnEnvHoister::new(self.0.unresolved_context());
        inherited.disable_this();
        inherited.disable_arguments();
        body.visit_mut_with(&mut inherited);
        *arrow.body = body.into();

        *arrow = self.to_generator(arrow.take().into()).expect_arrow();
        let mut body = take_arrow_body(arrow);
        self.finish(&mut body.stmts, true, class);
        body.stmts.splice(..0, inherited.to_stmt());
        *arrow.body = body.into();
    }
}

impl AsyncFunctions<'_, '_> {
    fn to_generator(&self, function: Expr) -> Expr {
        pass_over(
            function,
            async_to_generator(Default::default(), self.0.unresolved),
        )
    }

    /// Rewrites the last statement, `helper(generator)(…)`, to return the result, to pass on the
    /// `this` that a call through `super` needs, and to call tslib's helper if it has one.
    fn finish(&mut self, statements: &mut [Stmt], is_arrow: bool, class: Option<Expr>) {
        let Some(last) = statements.last_mut() else {
            return;
        };
        let (Stmt::Return(ReturnStmt {
            arg: Some(start), ..
        })
        | Stmt::Expr(ExprStmt { expr: start, .. })) = last
        else {
            return;
        };
        let CallExpr {
            callee, mut args, ..
        } = start.take().expect_call();
        let mut wrapped = match *callee.expect_expr() {
            Expr::Member(call_or_apply) => call_or_apply.obj.expect_call(),
            wrapped => wrapped.expect_call(),
        };
        let generator = wrapped.args[0].expr.as_fn_expr();
        let needs_this =
            !is_arrow || generator.is_some_and(|it| contains_this_expr(&it.function.body));
        let receiver = if needs_this { this() } else { undefined() };
        let arguments = args.split_off(args.len().min(1)).pop();

        let helper = wrapped
            .callee
            .as_expr()
            .and_then(|it| self.0.helper_named_by(it));
        let promise = if helper == Some("_async_to_generator") {
            let arguments = arguments.map_or_else(undefined, |it| *it.expr);
            let args = [
                receiver,
                arguments,
                class.unwrap_or_else(undefined),
                *wrapped.args.remove(0).expr,
            ];
            call(self.0.runtime.helper("__awaiter"), args)
        } else {
            wrapped.apply(DUMMY_SP, receiver.into(), Vec::from_iter(arguments))
        };
        *last = returning(DUMMY_SP, promise);
    }
}

/// Removes the statement that names the function's class of promises. Those of the functions
/// inside it are gone already.
fn take_promise_class(body: &mut FunctionBody) -> Option<Expr> {
    struct Taker(Option<Expr>);
    impl VisitMut for Taker {
        fn visit_mut_expr(&mut self, _: &mut Expr) {}

        fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
            match statements
                .iter()
                .position(|it| Hint::PromiseClass.marks(it.span()))
            {
                Some(index) => self.0 = statements.remove(index).expr().map(|it| *it.expr),
                // `using` puts the body in a `try`.
                None => statements.visit_mut_children_with(self),
            }
        }
    }
    let mut taker = Taker(None);
    body.stmts.visit_mut_with(&mut taker);
    taker.0
}

fn redeclares(body: &FunctionBody, parameters: &[Id]) -> bool {
    // A function that mentions `arguments` has its parameters moved by the pass.
    let is_hidden = |name: &Ident| name.sym != "arguments" && parameters.contains(&name.to_id());
    extract_var_ids(body).iter().any(is_hidden)
}

/// `({ a }, b = 1) => {…}` becomes `(_p, _p1) => { var { a } = _p, b = _p1 === void 0 ? 1 : _p1; … }`.
fn bind_in_body<'a>(parameters: impl Iterator<Item = &'a mut Pat>, body: &mut FunctionBody) {
    let bind = |parameter: &mut Pat| {
        let given = private_ident!("_p");
        let slot = match parameter {
            Pat::Rest(rest) => &mut *rest.arg,
            other => other,
        };
        match std::mem::replace(slot, given.clone().into()) {
            Pat::Assign(it) => variable(*it.left, Some(or_default(given.into(), *it.right))),
            pattern => variable(pattern, Some(given.into())),
        }
    };
    let bindings = variables(DUMMY_SP, parameters.map(bind)).into();
    body.stmts.prepend_stmt(bindings);
}

fn shadows_head(for_of: &ForOfStmt) -> bool {
    let statements = for_of.body.as_block().map_or(&[][..], |it| &it.stmts);
    let is_in_head = |name: &Ident| {
        contains_ident_ref(&for_of.left, name) || {
            find_pat_ids::<_, Id>(&for_of.left).contains(&name.to_id())
        }
    };
    let mut shadows = false;
    for statement in statements {
        each_declaration(statement, Reach::Statement, &mut |name, kind| {
            shadows |= kind != Declared::Var && is_in_head(name);
        });
    }
    shadows
}
