//! Shorthand properties and methods.
//!
//! ```js
//! x = { a, m() {} };                  // before
//! x = { a: a, m: function () {} };  // after
//! ```

use crate::ast::builders::string;
use swc_core::common::util::take::Take;
use swc_core::ecma::ast::*;

pub(super) fn expand_property(prop: &mut Prop) {
    let (key, value) = match prop {
        Prop::Shorthand(name) => (name.clone().into(), name.take().into()),
        Prop::Method(method) => (method.key.take(), Expr::from(*method.function.take())),
        _ => return,
    };
    // Written as `__proto__: value`, it would set the prototype.
    let key = match key {
        PropName::Ident(name) if name.sym == "__proto__" => PropName::Computed(ComputedPropName {
            span: name.span,
            expr: Box::new(string(name.sym)),
        }),
        key => key,
    };
    let value = Box::new(value);
    *prop = Prop::KeyValue(KeyValueProp { key, value });
}
