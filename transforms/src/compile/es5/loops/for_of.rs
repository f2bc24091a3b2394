//! `for…of`.
//!
//! ```js
//! for (const x of xs) f(x);
//! // becomes
//! try {
//!     for (var xs_1 = __values(xs), xs_1_1 = xs_1.next(); !xs_1_1.done; xs_1_1 = xs_1.next()) {
//!         var x = xs_1_1.value;
//!         f(x);
//!     }
//! }
//! catch (e_1_1) { e_1 = { error: e_1_1 }; }
//! finally { /* closes an iterator that has not run out, then throws what was caught */ }
//! // or, where arrays are assumed
//! for (var _i = 0, xs_1 = xs; _i < xs_1.length; _i++) { var x = xs_1[_i]; f(x); }
//! ```

use swc_core::common::DUMMY_SP;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use crate::ast::builders::{
    assign, assign_pattern, binary, block_at, call, declaration, index, member, number, object,
    sequence, statement, unary, undefined, variable, variables,
};
use crate::compile::context::Context;
use crate::compile::hints::Hint;
use crate::compile::names::Placeholder;

/// The variables with which a loop closes its iterator.
pub(crate) struct Cleanup {
    iterator: Ident,
    step: Ident,
    /// Holds what the loop threw.
    failure: Ident,
    close: Ident,
}

/// Makes `stmt` a plain `for`, whose body starts by setting the variable of the loop.
/// A loop that `is_nested` may run more than once.
pub(crate) fn lower(stmt: &mut Stmt, is_nested: bool, context: &mut Context) -> Option<Cleanup> {
    let ForOfStmt {
        span,
        left,
        right,
        mut body,
        ..
    } = stmt.as_mut_for_of()?.take();
    let source = right.as_ident().filter(|_| context.is_variable(&right));
    let name = source
        .map(|it| context.source.slice(it.span))
        .filter(|it| !it.is_empty());
    let items = match name {
        Some(name) => context.names.numbered(name),
        None => context.names.temp(),
    };
    let (head, value, cleanup) = if context.options.assume_arrays {
        let counter = context.names.add(Placeholder::Counter);
        let value = index(items.clone(), counter.clone().into()).into();
        (by_index(counter, items, *right), value, None)
    } else {
        let step = match name {
            Some(_) => context.names.after(&items),
            None => context.names.temp(),
        };
        let failure = context.names.numbered("e");
        context.temps.push(failure.clone());
        let mut start = context.call_helper("__values", [*right]);
        if is_nested {
            start = sequence([assign(failure.clone(), undefined()), start]);
        }
        let cleanup = Cleanup {
            iterator: items,
            step,
            failure,
            close: context.temp(),
        };
        (
            cleanup.by_iterator(start),
            member(cleanup.step.clone(), "value"),
            Some(cleanup),
        )
    };
    bind_in_body(left, value, &mut body);
    *stmt = ForStmt { span, body, ..head }.into();
    cleanup
}

/// Starts `body` with a statement that gives `value` to what was the `head` of its loop.
pub(crate) fn bind_in_body(head: ForHead, value: Expr, body: &mut Stmt) {
    let binding = match head {
        ForHead::VarDecl(mut decl) => {
            let name = decl.decls.pop().map(|it| it.name).unwrap_or_default();
            declaration(decl.kind, name, Some(value)).into()
        }
        ForHead::Pat(pattern) => statement(DUMMY_SP, assign_pattern(*pattern, value)),
        ForHead::UsingDecl(decl) => decl.into(),
    };
    match body {
        Stmt::Block(block) => block.stmts.insert(0, binding),
        only => *only = block_at(DUMMY_SP, vec![binding, only.take()]).into(),
    }
}

fn by_index(counter: Ident, items: Ident, source: Expr) -> ForStmt {
    let test = binary(counter.clone(), op!("<"), member(items.clone(), "length"));
    let update = UpdateExpr {
        span: DUMMY_SP,
        op: op!("++"),
        prefix: false,
        arg: counter.clone().into(),
    };
    head([(counter, number(0)), (items, source)], test, update.into())
}

fn head(firsts: [(Ident, Expr); 2], test: Expr, update: Expr) -> ForStmt {
    let firsts = firsts.map(|(name, value)| variable(name, Some(value)));
    ForStmt {
        init: Some(variables(DUMMY_SP, firsts).into()),
        test: Some(test.into()),
        update: Some(update.into()),
        ..ForStmt::default()
    }
}

impl Cleanup {
    fn by_iterator(&self, start: Expr) -> ForStmt {
        let next = || call(member(self.iterator.clone(), "next"), []);
        let firsts = [(self.iterator.clone(), start), (self.step.clone(), next())];
        head(firsts, self.goes_on(), assign(self.step.clone(), next()))
    }

    fn goes_on(&self) -> Expr {
        unary(op!("!"), member(self.step.clone(), "done"))
    }

    /// The `try` around the loop, which comes with its labels.
    pub fn around(self, the_loop: Stmt, context: &mut Context) -> Stmt {
        let on_one_line = |stmt| block_at(Hint::OneLine.span(), vec![stmt]);
        let short_if = |test, then| {
            IfStmt {
                span: Hint::OneLine.span(),
                test: Box::new(test),
                cons: Box::new(then),
                alt: None,
            }
            .into()
        };
        let attempt = |stmt, handler, finalizer| {
            let block = block_at(DUMMY_SP, vec![stmt]);
            Stmt::from(TryStmt {
                span: DUMMY_SP,
                block,
                handler,
                finalizer: Some(finalizer),
            })
        };
        let caught = context.names.after(&self.failure);
        let note = assign(
            self.failure.clone(),
            object(DUMMY_SP, [("error", caught.clone().into())]),
        );
        let handler = CatchClause {
            span: DUMMY_SP,
            param: Some(caught.into()),
            body: on_one_line(statement(DUMMY_SP, note)),
        };

        let is_open = binary(self.step.clone(), op!("&&"), self.goes_on());
        let can_close = assign(self.close.clone(), member(self.iterator.clone(), "return"));
        let close = statement(
            DUMMY_SP,
            call(member(self.close, "call"), [self.iterator.into()]),
        );
        let close = short_if(binary(is_open, op!("&&"), can_close), close);
        let arg = Box::new(member(self.failure.clone(), "error"));
        let throw = short_if(
            self.failure.into(),
            ThrowStmt {
                span: DUMMY_SP,
                arg,
            }
            .into(),
        );
        let finish = attempt(close, None, on_one_line(throw));
        attempt(the_loop, Some(handler), block_at(DUMMY_SP, vec![finish]))
    }
}
