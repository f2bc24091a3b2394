//! Objects with computed keys.
//!
//! ```js
//! o = { a: 1, [k]: 2, b: 3 };
//! // becomes
//! o = (_a = { a: 1 }, _a[k] = 2, _a.b = 3, _a);
//! ```
//!
//! Unlike tsc, this leaves a getter or setter enumerable, and `["__proto__"]` a plain property.

use swc_core::common::{DUMMY_SP, Span, Spanned};
use swc_core::ecma::ast::*;

use super::descriptors::{Member, Members, define_accessors, define_value};
use crate::ast::builders::{assign, keyed};
use crate::ast::queries::key_name;
use crate::compile::hints::{Hint, steps_then};

/// The index of the first computed key.
pub(super) fn first_computed(object: &ObjectLit) -> Option<usize> {
    object.props.iter().position(|prop| {
        let key = match prop.as_prop().map(|it| &**it) {
            Some(
                Prop::KeyValue(KeyValueProp { key, .. })
                | Prop::Getter(GetterProp { key, .. })
                | Prop::Setter(SetterProp { key, .. }),
            ) => key,
            _ => return false,
        };
        key.is_computed()
    })
}

pub(super) fn lower(mut object: ObjectLit, first: usize, temp: Ident, multi_line: bool) -> Expr {
    let span = object.span;
    let mut members = Members::new();
    for prop in object.props.drain(first..).filter_map(PropOrSpread::prop) {
        match *prop {
            Prop::Getter(it) => {
                members.push_accessor(false, it.key, MethodKind::Getter, it.span, it.function)
            }
            Prop::Setter(it) => {
                members.push_accessor(false, it.key, MethodKind::Setter, it.span, it.function)
            }
            Prop::KeyValue(pair) => members.push(pair),
            _ => {}
        }
    }
    if !span.is_dummy() {
        object.span = if multi_line {
            Hint::MultiLine.span()
        } else {
            DUMMY_SP
        };
    }
    let mut steps = vec![assign(temp.clone(), object)];
    steps.extend(members.list.into_iter().map(|member| match member {
        Member::Accessors { pair, .. } => define_accessors(temp.clone().into(), pair, true),
        Member::Other(pair) => set(temp.clone().into(), pair),
    }));
    steps_then(span, steps, &temp, multi_line)
}

fn set(object: Expr, KeyValueProp { key, value }: KeyValueProp) -> Expr {
    if key.is_computed() && key_name(&key) == Some("__proto__") {
        return define_value(object, key, *value, true);
    }
    let span = Span {
        lo: key.span_lo(),
        hi: value.span_hi(),
    };
    assign(keyed(object, key), value).with_span(span)
}
