//! Calls whose only purpose, or one argument's, is to give a function literal its `this`.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{CallExpr, Expr, ExprOrSpread, FnExpr, MemberExpr};

use crate::ast::queries::bare;

/// The array methods that take a callback and then its `this`.
const TAKE_THIS_ARGUMENT: [&str; 10] = [
    "every",
    "filter",
    "find",
    "findIndex",
    "findLast",
    "findLastIndex",
    "flatMap",
    "forEach",
    "map",
    "some",
];

pub(crate) struct Binder {
    pub form: Form,
    pub call: Span,
    /// What comes before the dot.
    pub object: Span,
    /// What comes after it.
    pub method: Atom,
    pub receiver: Receiver,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// `f.bind(this)`
    Bind,
    /// `_.bind(f, this)` and its like.
    Helper,
    /// `f.call(this, a)`, or `f.apply(this)`
    Call,
    /// `list.map(f, this)`
    ThisArgument,
}

/// What the function gets as its `this`.
#[derive(Clone, Copy)]
pub(crate) enum Receiver {
    This,
    Variable(Span),
}

/// The parts of such a call.
pub(crate) struct Shape<'a> {
    pub form: Form,
    pub function: &'a FnExpr,
    /// The argument that is the function; none if it stands before the dot.
    pub function_index: Option<usize>,
    pub receiver_index: usize,
    callee: &'a MemberExpr,
}

impl<'a> Shape<'a> {
    pub fn of(call: &'a CallExpr) -> Option<Self> {
        let callee = call.callee.as_expr()?.as_member()?;
        let object = callee.obj.as_ident().map_or("", |name| &name.sym);
        let method = &*callee.prop.as_ident()?.sym;
        let (form, function_index, receiver_index) = match (object, method, call.args.len()) {
            ("", "bind", 1) => (Form::Bind, None, 0),
            ("", "call", 1..) | ("", "apply", 1) => (Form::Call, None, 0),
            ("_" | "lodash" | "goog", "bind", 2) | ("$" | "jQuery", "proxy", 2) => {
                (Form::Helper, Some(0), 1)
            }
            ("angular", "bind", 2) => (Form::Helper, Some(1), 0),
            ("Array", "from", 3) => (Form::ThisArgument, Some(1), 2),
            (_, _, 2) if TAKE_THIS_ARGUMENT.contains(&method) => (Form::ThisArgument, Some(0), 1),
            _ => return None,
        };
        let function = function_index.map_or(&callee.obj, |index| &call.args[index].expr);
        let function = function.unwrap_parens().as_fn_expr()?;
        let mut placed = call
            .args
            .iter()
            .take(receiver_index.max(function_index.unwrap_or(0)) + 1);
        let is_plain = placed.all(|it| it.spread.is_none()) && call.type_args.is_none();
        is_plain.then_some(Self {
            form,
            function,
            function_index,
            receiver_index,
            callee,
        })
    }

    /// None unless the receiver is `this` or a variable, which may be an alias of it.
    pub(super) fn binder(&self, call: &CallExpr) -> Option<Binder> {
        let ExprOrSpread { expr, .. } = &call.args[self.receiver_index];
        let receiver = match bare(expr) {
            Expr::This(_) => Receiver::This,
            Expr::Ident(name) => Receiver::Variable(name.span),
            _ => return None,
        };
        Some(Binder {
            form: self.form,
            call: call.span,
            object: self.callee.obj.span(),
            method: self.callee.prop.as_ident()?.sym.clone(),
            receiver,
        })
    }
}
