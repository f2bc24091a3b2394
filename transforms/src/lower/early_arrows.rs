//! Arrows that use `this` in a derived constructor, and exist before `super()` has returned.
//!
//! `_this` is set when `super()` returns, but the fields run before that, and may call such an
//! arrow. So the fields that can run code move to just after the call.
//!
//! ```js
//! class B extends A { first = this.make(); constructor() { super(() => this.size); } }
//! // becomes
//! class B extends A {
//!     constructor() {
//!         var _this;
//!         _this = super(function () { return _this.size; });
//!         Object.defineProperty(this, "first", { value: this.make(), writable: true, … });
//!     }
//! }
//! ```
//!
//! Where they cannot move, the arrow stays.

use swc_core::atoms::Atom;
use swc_core::common::{BytePos, DUMMY_SP, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::utils::find_pat_ids;
use swc_core::ecma::visit::{Visit, VisitWith};

use super::context::Context;
use super::inherited::Inherited;
use super::mentions::{Mentions, declared_in};
use crate::ast::builders::{key_value, object, object_call, statement, this, undefined};
use crate::ast::queries::{bare, is_super_call};
use crate::ast::search::find_expr;
use crate::log::EditKind;

/// Moves the fields of a derived class if need be. If they cannot move, returns the position before
/// which an arrow of the constructor has to keep its `this`.
pub(super) fn prepare(class: &mut Class, context: &mut Context<'_>) -> Option<BytePos> {
    let first =
        (class.body.iter()).position(|it| instance_field(it).flatten().is_some_and(runs_code))?;
    let is_written = |it: &ClassMember| it.as_constructor().is_some_and(|it| it.body.is_some());
    let position = class.body.iter().position(is_written)?;
    let constructor = class.body[position].as_constructor()?;
    let body = &constructor.body.as_ref()?.stmts;
    let Some(call) = body.iter().position(is_super_call) else {
        return Some(constructor.span.hi);
    };
    let end = body[call].span_hi();
    let mut early = EarlyArrows {
        end,
        context,
        found: false,
        stays: false,
    };
    constructor.visit_children_with(&mut early);
    if !early.found {
        return None;
    }
    let calls_super = |expr: &Expr| expr.as_call().is_some_and(|it| it.callee.is_super_());
    let has_other_call = body[..call]
        .iter()
        .any(|it| find_expr(it, calls_super).is_some());
    let mut locals = declared_in(body);
    locals.extend(
        find_pat_ids(&constructor.params)
            .into_iter()
            .map(|name| (name, false)),
    );
    let is_hidden = |name: &Atom| locals.contains_key(name);
    let can_move = |member: &ClassMember| {
        let value = instance_field(member).flatten();
        let is_plain = member
            .as_class_prop()
            .is_some_and(|it| is_plain(it, context));
        is_plain && value.is_none_or(|it| !Mentions::of_value(it).all.iter().any(is_hidden))
    };
    let mut fields = class.body[first..]
        .iter()
        .filter(|it| instance_field(it).is_some());
    if early.stays || has_other_call || is_hidden(&"Object".into()) || !fields.all(can_move) {
        return Some(end);
    }
    let fields = class
        .body
        .extract_if(first.., |it| instance_field(it).is_some());
    let steps = Vec::from_iter(fields.filter_map(ClassMember::class_prop).map(|field| {
        context.log.edit(field.span, EditKind::RemovedStatement);
        definition(field)
    }));
    let constructor = class.body.iter_mut().find(|it| is_written(it))?;
    let body = &mut constructor.as_mut_constructor()?.body.as_mut()?.stmts;
    body.splice(call + 1..call + 1, steps);
    None
}

/// If `member` is a field of the instances, its value.
pub(super) fn instance_field(member: &ClassMember) -> Option<Option<&Expr>> {
    let (is_static, value) = match member {
        ClassMember::ClassProp(it) => (it.is_static, &it.value),
        ClassMember::PrivateProp(it) => (it.is_static, &it.value),
        ClassMember::AutoAccessor(it) => (it.is_static, &it.value),
        _ => return None,
    };
    (!is_static).then_some(value.as_deref())
}

/// Whether evaluating `value` may call a function of the program.
pub(super) fn runs_code(value: &Expr) -> bool {
    match bare(value) {
        Expr::Lit(_) | Expr::Ident(_) | Expr::This(_) | Expr::Fn(_) | Expr::Arrow(_) => false,
        Expr::Unary(it) => !it.arg.is_lit(),
        Expr::Array(it) => {
            (it.elems.iter().flatten()).any(|it| it.spread.is_some() || runs_code(&it.expr))
        }
        Expr::Object(it) => it.props.iter().any(|it| {
            let pair = it.as_prop().and_then(|it| it.as_key_value());
            pair.is_none_or(|it| it.key.is_computed() || runs_code(&it.value))
        }),
        _ => true,
    }
}

/// Whether `field` means the same in the constructor, and nothing but its value would be missed.
fn is_plain(field: &ClassProp, context: &Context<'_>) -> bool {
    let uses = Inherited::by(&field.value, &context.ignored);
    let takes_name = |it: &Expr| matches!(bare(it), Expr::Fn(_) | Expr::Class(_) | Expr::Arrow(_));
    !context.source.typed
        && field.key.is_ident()
        && field.decorators.is_empty()
        && uses.new_target.or(uses.eval).is_none()
        && !field.value.as_deref().is_some_and(takes_name)
        && context.ignored.check(field.span).is_ok()
        && context.source.comments(field.span).is_empty()
}

/// An assignment would run an inherited setter, which a field does not.
fn definition(field: ClassProp) -> Stmt {
    let value = ("value", field.value.map_or_else(undefined, |it| *it));
    let flags = ["writable", "enumerable", "configurable"].map(|name| (name, true.into()));
    let descriptor = object(DUMMY_SP, [value].into_iter().chain(flags));
    let args = [this(), key_value(field.key), descriptor];
    statement(DUMMY_SP, object_call("defineProperty", args))
}

struct EarlyArrows<'a, 'b> {
    /// The end of `super(…);`.
    end: BytePos,
    context: &'a Context<'b>,
    found: bool,
    /// One of them cannot become a function anyway.
    stays: bool,
}

impl Visit for EarlyArrows<'_, '_> {
    fn visit_arrow_expr(&mut self, arrow: &ArrowExpr) {
        let ignored = &self.context.ignored;
        let uses = Inherited::by(arrow, ignored);
        if arrow.span.lo < self.end && uses.this.is_some() {
            self.found = true;
            self.stays |= uses.super_.or(uses.eval).is_some()
                || uses.protected.is_some()
                || ignored.check(arrow.span).is_err();
        }
    }

    fn visit_function(&mut self, _: &Function) {}

    fn visit_constructor(&mut self, _: &Constructor) {}
}
