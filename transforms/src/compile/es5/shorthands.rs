//! Shorthand properties and methods.
//!
//! ```js
//! var { a, b = 1 } = { a, m() {} };                 // before
//! var { a: a, b: b = 1 } = { a: a, m: function () {} };  // after
//! ```

use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

use super::nodes::function_expr;

pub(super) fn expand_property(prop: &mut Prop) {
    let (key, value) = match prop {
        Prop::Shorthand(name) => (key_of(name), name.take().into()),
        Prop::Method(method) => (method.key.take(), function_expr(method.function.take())),
        _ => return,
    };
    // Written as `__proto__: value`, it would set the prototype.
    let key = match key {
        PropName::Ident(name) if name.sym == "__proto__" => PropName::Computed(ComputedPropName {
            span: name.span,
            expr: Box::new(super::nodes::string(name.sym)),
        }),
        key => key,
    };
    let value = Box::new(value);
    *prop = Prop::KeyValue(KeyValueProp { key, value });
}

pub(super) fn expand_pattern(prop: &mut ObjectPatProp) {
    let ObjectPatProp::Assign(shorthand) = prop else {
        return;
    };
    let key = key_of(&shorthand.key);
    let target = Box::new(Pat::Ident(shorthand.key.take()));
    let value = match shorthand.value.take() {
        None => target,
        Some(default) => Box::new(Pat::Assign(AssignPat {
            span: shorthand.span,
            left: target,
            right: default,
        })),
    };
    *prop = ObjectPatProp::KeyValue(KeyValuePatProp { key, value });
}

fn key_of(name: &Ident) -> PropName {
    IdentName::new(name.sym.clone(), name.span).into()
}
