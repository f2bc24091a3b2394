//! The functions with which libraries and compilers set up classes.
//!
//! One that is written by hand is read statement by statement. One that a compiler writes is known
//! by its name together with words that all its versions contain.

use swc_core::common::Span;
use swc_core::ecma::ast::Expr;

use super::syntax::plain_call;
use crate::semantic::index::{Inheritance, Statics, UTIL_INHERITS};
use crate::semantic::path::{Path, Root};
use crate::semantic::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Helper {
    /// `inherits(Child, Parent)`
    Inherits(Inheritance),
    /// tsc's `__spreadArray(head, tail)`, `__spreadArrays(…)` and `__spread(…)`.
    SpreadArray,
    /// tsc's `__read(iterable)` and Babel's `_toConsumableArray(iterable)`.
    ToArray,
    // The rest are Babel's, under their own names.
    AssertThisInitialized,
    CallSuper,
    ClassCallCheck,
    CreateClass,
    CreateSuper,
    DefineAccessor,
    Get,
    GetPrototypeOf,
    PossibleConstructorReturn,
    SetPrototypeOf,
    SuperPropGet,
    /// One that only other helpers call.
    Inner,
}

const COMPILED_INHERITS: Helper = Helper::Inherits(Inheritance {
    replaces_prototype: true,
    sets_constructor: true,
    statics: Statics::Inherited,
    marker: None,
});

/// Each name without its underscores, and the words of which its definition has at least one.
const COMPILED: &[(&str, Helper, &[&str])] = &[
    (
        "extends",
        COMPILED_INHERITS,
        &["extendStatics", "A class can only extend"],
    ),
    ("inherits", COMPILED_INHERITS, &["Super expression must"]),
    (
        "inheritsLoose",
        COMPILED_INHERITS,
        &["etPrototypeOf", "__proto__"],
    ),
    ("spreadArray", Helper::SpreadArray, &["length"]),
    ("spreadArrays", Helper::SpreadArray, &["length"]),
    ("spread", Helper::SpreadArray, &["concat"]),
    ("read", Helper::ToArray, &["Symbol.iterator"]),
    ("toConsumableArray", Helper::ToArray, &["Array"]),
    (
        "assertThisInitialized",
        Helper::AssertThisInitialized,
        &["ReferenceError"],
    ),
    ("callSuper", Helper::CallSuper, &["Reflect.construct"]),
    (
        "classCallCheck",
        Helper::ClassCallCheck,
        &["Cannot call a class"],
    ),
    ("createClass", Helper::CreateClass, &["defineProperties"]),
    ("createSuper", Helper::CreateSuper, &["Reflect.construct"]),
    (
        "defineAccessor",
        Helper::DefineAccessor,
        &["defineProperty"],
    ),
    ("get", Helper::Get, &["getOwnPropertyDescriptor"]),
    (
        "getPrototypeOf",
        Helper::GetPrototypeOf,
        &["Object.getPrototypeOf"],
    ),
    (
        "possibleConstructorReturn",
        Helper::PossibleConstructorReturn,
        &["object"],
    ),
    (
        "setPrototypeOf",
        Helper::SetPrototypeOf,
        &["Object.setPrototypeOf"],
    ),
    ("superPropGet", Helper::SuperPropGet, &["_getPrototypeOf"]),
    ("defineProperties", Helper::Inner, &["enumerable"]),
    (
        "isNativeReflectConstruct",
        Helper::Inner,
        &["Reflect.construct"],
    ),
    ("superPropBase", Helper::Inner, &["_getPrototypeOf"]),
    ("typeof", Helper::Inner, &["Symbol.iterator"]),
];

/// The helper that a module offers under `path`.
pub(super) fn imported(path: &Path) -> Option<Helper> {
    let Root::Module(module) = &path.root else {
        return None;
    };
    let member = path.names().skip(1).find(|it| *it != "default");
    let name = match (&**module, member) {
        ("util" | "sys", Some("inherits")) | ("inherits", None) => {
            return Some(Helper::Inherits(UTIL_INHERITS));
        }
        ("tslib", Some(name)) => name.strip_prefix("__")?,
        (_, None)
            if module.starts_with("@babel/runtime") || module.starts_with("babel-runtime/") =>
        {
            module.rsplit('/').next()?.trim_end_matches(".js")
        }
        _ => return None,
    };
    // Babel's `extends` is `Object.assign`.
    let row = COMPILED
        .iter()
        .find(|it| it.0 == name && (name != "extends" || module == "tslib"));
    row.map(|it| it.1)
}

/// The compiler's helper with this name, if the text of `definition` bears that out.
pub(super) fn compiled(source: Source<'_>, name: &str, definition: Span) -> Option<Helper> {
    let name = name.strip_prefix('_')?.trim_start_matches('_');
    let (_, helper, words) = COMPILED.iter().find(|it| it.0 == name)?;
    let text = source.slice(definition);
    words
        .iter()
        .any(|word| text.contains(word))
        .then_some(*helper)
}

/// Whether `call` is `_createClass(…)`, for use before all names are known.
pub(super) fn is_named_create_class(call: &Expr) -> bool {
    let callee = plain_call(call).map(|it| it.0);
    let callee = callee.map(|it| it.as_member().map_or(it, |member| &member.obj));
    (callee.and_then(Expr::as_ident)).is_some_and(|it| it.sym.starts_with("_createClass"))
}
