//! Calls whose only purpose, or one argument's, is to give a function literal its `this`.

use swc_core::atoms::Atom;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::{CallExpr, Expr, ExprOrSpread, FnExpr, MemberExpr};

use crate::ast::queries::bare;
use crate::known::libraries::BEFORE_LODASH_4;
use crate::known::{self, Owner, This, Use};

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
    /// `_.each(list, f, this)` and its like.
    Context { is_ignored_by_lodash_4: bool },
}

/// What the function gets as its `this`.
#[derive(Clone, Copy)]
pub(crate) enum Receiver {
    This,
    Variable(Span),
}

impl Form {
    /// Whether the function is a callback, with or without its `this`.
    pub fn is_argument(self) -> bool {
        matches!(self, Self::ThisArgument | Self::Context { .. })
    }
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
        let method = &*callee.prop.as_ident()?.sym;
        let (form, function_index, receiver_index) = match (method, call.args.len()) {
            ("bind", 1) => (Form::Bind, None, 0),
            ("call", 1..) | ("apply", 1) if callee.obj.unwrap_parens().is_fn_expr() => {
                (Form::Call, None, 0)
            }
            _ => known_form(call, callee)?,
        };
        let function = function_index.map_or(&callee.obj, |index| &call.args[index].expr);
        let function = function.unwrap_parens().as_fn_expr()?;
        let mut leading = call
            .args
            .iter()
            .take(receiver_index.max(function_index.unwrap_or(0)) + 1);
        let is_plain = leading.all(|it| it.spread.is_none()) && call.type_args.is_none();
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

/// The form, the function's index and the receiver's, if a row says so and no argument follows.
fn known_form(call: &CallExpr, callee: &MemberExpr) -> Option<(Form, Option<usize>, usize)> {
    let index = (call.args.iter()).position(|it| it.expr.unwrap_parens().is_fn_expr())?;
    let rows = known::rows(call.callee.as_expr()?);
    let mut rows = rows.filter(|it| it.object.is_empty() || is_whole_path(&callee.obj, it.object));
    let (form, receiver) = rows.find_map(|row| match *row.leading.get(index)? {
        Use::Binds(receiver) => Some((Form::Helper, receiver)),
        Use::Calls(This::Argument(receiver)) => match row.owner {
            Owner::Library(_) if row.object.is_empty() => None,
            Owner::Library(_) => {
                let is_ignored_by_lodash_4 = row.owner == BEFORE_LODASH_4;
                Some((
                    Form::Context {
                        is_ignored_by_lodash_4,
                    },
                    receiver,
                ))
            }
            _ => Some((Form::ThisArgument, receiver)),
        },
        _ => None,
    })?;
    (call.args.len() == index.max(receiver) + 1).then_some((form, Some(index), receiver))
}

/// Whether `object`, which ends with `path`, has nothing before that.
fn is_whole_path(object: &Expr, path: &str) -> bool {
    let root = (path.matches('.')).try_fold(object, |it, _| Some(&*it.as_member()?.obj));
    root.is_some_and(Expr::is_ident)
}
