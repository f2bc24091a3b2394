//! Calls of `Object.defineProperty`, for classes and for objects with computed keys.

use rustc_hash::FxHashMap;
use swc_core::common::{DUMMY_SP, Span};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Wtf8Atom;

use crate::ast::builders::{key_value, object, object_call};
use crate::compile::hints::Hint;

/// The getter and setter of one key.
pub(super) struct Accessors {
    key: PropName,
    get: Option<Box<Function>>,
    set: Option<Box<Function>>,
}

/// Members in their order, with each getter and setter joined where the first of them stood.
pub(super) struct Members<T> {
    pub list: Vec<Member<T>>,
    pairs: FxHashMap<(bool, Wtf8Atom), usize>,
}

pub(super) enum Member<T> {
    Accessors { is_static: bool, pair: Accessors },
    Other(T),
}

impl<T> Members<T> {
    pub fn new() -> Self {
        Self {
            list: Vec::new(),
            pairs: FxHashMap::default(),
        }
    }

    pub fn push(&mut self, member: T) {
        self.list.push(Member::Other(member));
    }

    pub fn push_accessor(
        &mut self,
        is_static: bool,
        key: PropName,
        kind: MethodKind,
        span: Span,
        mut function: Box<Function>,
    ) {
        function.span = span;
        let next = self.list.len();
        let index = match constant_key(&key) {
            Some(name) => *self.pairs.entry((is_static, name)).or_insert(next),
            None => next,
        };
        if index == next {
            let (get, set) = (None, None);
            let pair = Accessors { key, get, set };
            self.list.push(Member::Accessors { is_static, pair });
        }
        if let Member::Accessors { pair, .. } = &mut self.list[index] {
            match kind {
                MethodKind::Setter => pair.set = Some(function),
                _ => pair.get = Some(function),
            }
        }
    }
}

/// The name that a key stands for, if no code has to run to find it.
fn constant_key(key: &PropName) -> Option<Wtf8Atom> {
    match key {
        PropName::Ident(name) => Some(name.sym.clone().into()),
        PropName::Str(name) => Some(name.value.clone()),
        PropName::Num(number) => Some(number.value.to_string().into()),
        PropName::BigInt(_) | PropName::Computed(_) => None,
    }
}

/// `Object.defineProperty(target, key, { get: …, set: …, enumerable: …, configurable: true })`
pub(super) fn define_accessors(target: Expr, pair: Accessors, enumerable: bool) -> Expr {
    let functions = [("get", pair.get), ("set", pair.set)].into_iter();
    let functions = functions.filter_map(|(name, function)| Some((name, Expr::from(*function?))));
    let flags = [
        ("enumerable", enumerable.into()),
        ("configurable", true.into()),
    ];
    define(target, pair.key, functions.chain(flags))
}

/// `Object.defineProperty(target, key, { enumerable: …, configurable: true, writable: true, value })`
pub(super) fn define_value(target: Expr, key: PropName, value: Expr, enumerable: bool) -> Expr {
    let fields = [
        ("enumerable", enumerable.into()),
        ("configurable", true.into()),
        ("writable", true.into()),
        ("value", value),
    ];
    define(target, key, fields.into_iter())
}

fn define(target: Expr, key: PropName, fields: impl Iterator<Item = (&'static str, Expr)>) -> Expr {
    let props = fields.map(|(name, value)| {
        // An accessor's comments go around its whole property.
        let span = match &value {
            Expr::Fn(accessor) if name != "value" => accessor.function.span,
            _ => DUMMY_SP,
        };
        (IdentName::new(name.into(), span.shrink_to_lo()), value)
    });
    let descriptor = object(Hint::Descriptor.span(), props);
    object_call("defineProperty", [target, key_value(key), descriptor])
}
