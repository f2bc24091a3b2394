//! What libraries and the language do with a function that they are given.
//!
//! A name matches the end of a callee: `service` matches `app.service`, and `vi.fn` only `vi.fn`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use swc_core::ecma::ast::Expr;

use crate::ast::queries::{as_member, last_name};
use crate::reason::Reason;

/// The one table of callees that construct an argument, extend it or test `instanceof` with it.
const CONSTRUCTING: &[&str] = &[
    // The language and the web
    "Proxy",
    "customElements.define",
    "registerAnimator",
    "registerElement",
    "registerLayout",
    "registerPaint",
    "registerProcessor",
    // Node's `util`, Closure, and compilers' helpers
    "inherits",
    "__extends",
    "_inherits",
    // AngularJS
    "$controller",
    "$controllerProvider.register",
    "controller",
    "instantiate",
    "provider",
    "service",
    // Mocks, which may stand in for a class: Jest, Vitest, node:test, Jasmine, Sinon
    "jest.fn",
    "vi.fn",
    "vitest.fn",
    "mockImplementation",
    "mockImplementationOnce",
    "withImplementation",
    "mock.fn",
    "mock.method",
    "callFake",
    "callsFake",
    "createStubInstance",
    "sandbox.fake",
    "sandbox.spy",
    "sandbox.stub",
    "sinon.fake",
    "sinon.spy",
    "sinon.stub",
    // Assertions
    "expect.any",
    "jasmine.any",
    "instanceOf",
    "instanceof",
    "notInstanceOf",
    "toBeInstanceOf",
    // Mocha's reporters, and Awilix
    "reporter",
    "asClass",
];

/// Callees that look at their first argument as an object, or send its text to an engine that may be old.
const INSPECTING: &[&str] = &[
    "String",
    "Function.prototype.toString",
    "Object.getOwnPropertyDescriptor",
    "Object.getOwnPropertyDescriptors",
    "Object.getOwnPropertyNames",
    "Object.create",
    "Object.hasOwn",
    "Object.setPrototypeOf",
    "Reflect.get",
    "Reflect.getOwnPropertyDescriptor",
    "Reflect.has",
    "Reflect.ownKeys",
    // PhantomJS and WebDriver
    "evaluate",
    "evaluateAsync",
    "thenEvaluate",
    "executeAsyncScript",
    "executeScript",
];

/// Properties whose value a library or the language constructs.
const CONSTRUCTED_PROPERTIES: [&str; 5] = [
    "constructor",
    "controller",
    "species",
    "useClass",
    "viewModel",
];

/// Properties that an arrow lacks, or has with another value.
const TELLING_PROPERTIES: [&str; 4] = ["arguments", "caller", "hasOwnProperty", "toString"];

static BY_LAST_NAME: LazyLock<FxHashMap<&str, Vec<(&str, Reason)>>> = LazyLock::new(|| {
    let mut table = FxHashMap::<_, Vec<_>>::default();
    for (paths, reason) in [
        (&["Reflect.construct"][..], Reason::Constructed),
        (CONSTRUCTING, Reason::KeptCallee),
        (INSPECTING, Reason::Inspected),
    ] {
        for &path in paths {
            let name = path.rsplit_once('.').map_or(path, |it| it.1);
            table.entry(name).or_default().push((path, reason));
        }
    }
    table
});

/// Why the functions that `callee` is given must stay functions, if they must.
pub(super) fn demand_of(callee: &Expr, keep_callees: &[String]) -> Option<Reason> {
    let name = last_name(callee)?;
    let mut known = BY_LAST_NAME.get(name).into_iter().flatten();
    let known = known.find(|it| ends_with_path(callee, it.0)).map(|it| it.1);
    let is_kept = keep_callees.iter().any(|it| ends_with_path(callee, it));
    match known {
        None | Some(Reason::Inspected) if is_kept => Some(Reason::KeptCallee),
        other => other,
    }
}

/// Why a function that is stored under this variable or property name must stay one.
pub(super) fn demand_of_name(name: &str, is_property: bool) -> Option<Reason> {
    if is_property && CONSTRUCTED_PROPERTIES.contains(&name) {
        Some(Reason::Constructed)
    } else {
        let is_capital = name.starts_with(char::is_uppercase);
        is_capital.then_some(Reason::ConstructorName)
    }
}

/// Why a function whose property `name` is used must stay one.
pub(super) fn demand_of_access(name: &str) -> Option<Reason> {
    match name {
        "prototype" => Some(Reason::Constructed),
        _ => TELLING_PROPERTIES
            .contains(&name)
            .then_some(Reason::Inspected),
    }
}

fn ends_with_path(callee: &Expr, path: &str) -> bool {
    let mut rest = Some(callee);
    path.rsplit('.').all(|part| {
        let is_same = rest.and_then(last_name) == Some(part);
        rest = rest.and_then(as_member).map(|member| &*member.obj);
        is_same
    })
}
