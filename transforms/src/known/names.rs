//! Names that say something of a value: those of variables, properties and packages.

use super::Kind;
use crate::ast::queries::{as_member, last_name};
use crate::reason::Reason;
use swc_core::ecma::ast::{CallExpr, Expr};

/// A set of names, with white space between them.
#[derive(Clone, Copy)]
pub(crate) struct Names(pub &'static str);

impl Names {
    pub fn contains(self, name: &str) -> bool {
        // The search for a part is much faster, and mostly fails.
        !name.is_empty() && self.0.contains(name) && self.iter().any(|it| it == name)
    }

    pub fn iter(self) -> impl Iterator<Item = &'static str> {
        self.0.split_ascii_whitespace()
    }
}

pub(crate) const GLOBAL_OBJECTS: Names = Names("window global globalThis self");

/// The globals of the language that hold functions, and are not called themselves.
pub(crate) const LANGUAGE_NAMESPACES: Names = Names("Iterator JSON Math Reflect");

/// The names under which the records and errors that the language makes have a value.
pub(crate) const PARTS_OF_RECORDS: Names =
    Names("cause errors get promise reason reject resolve set value");

/// The kind of the instances of a constructor of the language.
pub(crate) fn kind_made_by(constructor: &str) -> Kind {
    match constructor {
        "Array" => Kind::Array,
        "Function" => Kind::Function,
        "Iterator" => Kind::Nest,
        "Map" | "Set" | "WeakMap" | "WeakRef" | "WeakSet" => Kind::Collection,
        "Promise" => Kind::Promise,
        "RegExp" => Kind::RegExp,
        "String" => Kind::String,
        _ => Kind::Object,
    }
}

/// Whether a global is one that the language or the host defines, and that no script of a project would.
pub(crate) fn is_global_of_engine(name: &str) -> bool {
    GLOBALS_OF_ENGINES.contains(name)
}

const GLOBALS_OF_ENGINES: Names = Names(
    "Array ArrayBuffer Boolean Buffer Date Error Function Infinity JSON Map Math NaN Number Object Promise \
    RangeError Reflect RegExp Set String Symbol SyntaxError TypeError Uint8Array WeakMap __dirname __filename \
    clearImmediate clearInterval clearTimeout console decodeURIComponent devicePixelRatio document \
    encodeURIComponent innerHeight innerWidth isFinite isNaN location navigator parseFloat parseInt process \
    require setImmediate setInterval setTimeout",
);

/// Those that have no row of the language.
pub(super) const STATELESS_GLOBALS: Names = Names(
    "ActiveXObject BigInt Blob DataView File Float32Array Float64Array FormData Int16Array Int32Array Int8Array Intl \
    TextDecoder TextEncoder URL URLSearchParams Uint16Array Uint32Array Uint8ClampedArray XMLHttpRequest atob btoa fetch",
);

pub(crate) const GLOBALS_OF_LIBRARIES: Names = Names("$ _ Backbone angular jQuery");

/// The parts of a Vue or Pinia definition whose functions get the component or store.
pub(crate) const COMPONENT_SECTIONS: Names = Names("actions computed methods watch");

/// The name that the rows use for what a package exports.
pub(crate) fn library_of_package(package: &str) -> Option<&'static str> {
    match package {
        "angular" => Some("angular"),
        "jquery" | "zepto" => Some("$"),
        "lodash" | "lodash-es" | "underscore" => Some("_"),
        _ => None,
    }
}

/// Whether a variable of this name is taken for a library, unless the file gives it another value.
pub(crate) fn is_library_name(name: &str) -> bool {
    matches!(name, "_" | "$" | "angular" | "goog" | "jQuery" | "lodash")
}

/// The services and locals of AngularJS and its routers, which nobody else names a parameter after.
const ANGULAR_SERVICES: Names = Names(
    "$animate $attrs $cacheFactory $compile $controller $cookies $delegate $document $exceptionHandler
    $filter $http $httpBackend $injector $interpolate $interval $location $log $parse $provide $q
    $resource $rootScope $route $routeParams $sce $scope $state $stateParams $templateCache $timeout
    $transclude $window",
);

/// Also as `_$http_`, which tests write, and `$httpProvider`.
pub(crate) fn is_angular_service(parameter: &str) -> bool {
    let name = parameter.trim_matches('_');
    name.starts_with('$') && (name.ends_with("Provider") || ANGULAR_SERVICES.contains(name))
}

/// Whether UI-Router injects the function in an option of this name.
pub(crate) fn is_injected_option(name: &str) -> bool {
    matches!(
        name,
        "controllerProvider" | "onEnter" | "onExit" | "templateProvider"
    )
}

/// Why a function that is stored under this variable or property name must stay one.
pub(crate) fn demand_of_name(name: &str, is_property: bool) -> Option<Reason> {
    match name {
        // The language or a library constructs the value.
        "constructor" | "controller" | "model" | "useClass" | "viewModel" if is_property => {
            Some(Reason::Constructed)
        }
        "$get" if is_property => Some(Reason::Injected),
        // CouchDB evaluates its text as an expression.
        "validate_doc_update" if is_property => Some(Reason::Inspected),
        _ => (name.starts_with(char::is_uppercase)).then_some(Reason::ConstructorName),
    }
}

/// Globals, and their members, that call no function before they return, but for a conversion.
pub(crate) const CALLS_NOTHING_NOW: Names = Names(
    "Array Boolean Date Error Number Object RegExp String Symbol TypeError
    parseFloat parseInt queueMicrotask requestAnimationFrame setImmediate setInterval setTimeout
    Array.isArray Date.now Math.abs Math.ceil Math.floor Math.log Math.max Math.min Math.pow
    Math.random Math.round Math.sqrt Object.create Object.freeze Object.keys Symbol.for
    process.nextTick",
);

/// Methods that call a function which their receiver is or holds.
pub(crate) const CALLS_WHAT_IT_HOLDS: Names =
    Names("apply call construct dispatchEvent emit next trigger");

/// A test runner moves `jest.mock(…)` and `vi.mock(…)` to the top of the file.
pub(crate) const MOCK_HOSTS: Names = Names("jest vi");
pub(crate) const MOCK_METHODS: Names = Names("hoisted mock");

/// MongoDB and CouchDB get the text of these, in a file that uses their global `emit`.
pub(crate) const MAP_REDUCE_KEYS: Names = Names("finalize map reduce");

/// The methods of test libraries that only test a class, or compare a value with it.
pub(crate) const COMPARE_CLASSES: Names = Names(
    "a an any equal equals eq instanceOf instanceof isFunction isInstanceOf isOk ok notEqual notInstanceOf notStrictEqual rejectedWith rejects strictEqual
     throw throws toBe toBeA toBeAn toBeInstanceOf toThrow toThrowError",
);

/// The methods of libraries that go through the inherited keys of an object too.
pub(crate) const LIST_INHERITED_KEYS: Names =
    Names("allKeys bindAll forIn functions functionsIn keysIn methods toPlainObject valuesIn");

/// Those that copy such keys from their other arguments into the first.
pub(crate) const COPY_INTO_FIRST: Names =
    Names("assignIn defaults defaultsDeep extend merge mixin");

/// The assertions after `expect(f)` that call `f`.
const EXPECT_THROW: Names = Names(
    "Throw change decrease increase throw throwError throwException throws toThrow toThrowError",
);

/// The `f` of `expect(f).to.throw`.
pub(crate) fn called_by_assertion(callee: &Expr) -> Option<&Expr> {
    last_name(callee).filter(|it| EXPECT_THROW.contains(it))?;
    let mut receivers = std::iter::successors(Some(callee), |it| match it.as_call() {
        Some(call) => call.callee.as_expr().map(|it| &**it),
        None => Some(&as_member(it)?.obj),
    });
    let is_expect = |it: &&CallExpr| {
        it.callee
            .as_expr()
            .is_some_and(|it| last_name(it) == Some("expect"))
    };
    Some(
        &receivers
            .find_map(|it| it.as_call().filter(is_expect))?
            .args
            .first()?
            .expr,
    )
}

/// Those that go through its own keys, or show them.
pub(crate) const LIST_OWN_KEYS: Names = Names(
    "_extend assign clone cloneDeep deepEqual deepStrictEqual dir eql inspect isEqual keys log toEqual values",
);

/// Objects whose `apply` is a function of their own, and not that of `Function.prototype`.
pub(crate) const OWN_APPLY: Names = Names("Ext R Reflect async");

/// The language's functions whose only parameter is a rest parameter.
pub(crate) const TAKE_ANY_NUMBER: Names =
    Names("fromCharCode fromCodePoint hypot max min push unshift");

/// The constructors that run the iterator of what they are given, and nothing else.
pub(crate) const COLLECTIONS: Names = Names("Map Set WeakMap WeakSet");

/// The functions of `Object` with which code puts a class together.
pub(crate) const DEFINE_MEMBERS: Names =
    Names("Object.assign Object.defineProperties Object.defineProperty Object.setPrototypeOf");
pub(crate) const DEFINE_ACCESSORS: Names = Names("__defineGetter__ __defineSetter__");

/// Babel's helpers that only its other helpers, or an import of one, may have needed.
pub(crate) const SUPPORTING_HELPERS: Names =
    Names("_interopRequireDefault _toPrimitive _toPropertyKey");

/// Whether loading a module does nothing but give its exports.
pub(crate) fn is_idle_module(name: &str) -> bool {
    Names("inherits lodash sys tslib underscore util").contains(name.trim_start_matches("node:"))
        || name.contains("runtime/helpers/")
}

/// Whether a function of the language does the same with any `this`.
pub(crate) fn ignores_this(object: &str, name: &str) -> bool {
    object == "Math" || (object == "String" && matches!(name, "fromCharCode" | "fromCodePoint"))
}

pub(crate) fn is_capitalized(name: &str) -> bool {
    name.trim_start_matches(['_', '$'])
        .starts_with(char::is_uppercase)
}

/// Whether a function under this name is there to be constructed, rather than called on its object.
pub(crate) fn holds_constructor(name: &str) -> bool {
    is_capitalized(name)
        || matches!(
            name,
            "constructor" | "default" | "exports" | "prototype" | "super_"
        )
}

/// Whether a callee of this name makes an error of its arguments.
pub(crate) fn is_error_class(name: &str) -> bool {
    (name.ends_with("Error") || name.ends_with("Exception")) && is_capitalized(name)
}

/// The type tests of Node's `util`, Underscore and many a project.
pub(crate) const IS_FUNCTION: Names = Names("isFunction");
pub(crate) const IS_DATA: Names = Names("isArray isBuffer isDate isPlainObject isRegExp");
pub(crate) const IS_PRIMITIVE: Names = Names("isBoolean isNumber isString");

/// The members whose use on an instance matters to a class that does not define them.
pub(crate) const MINDED_BY_CLASSES: Names =
    Names("__proto__ _events _eventsCount _maxListeners constructor");

/// The modules that are, and those that have, Node's `inherits`.
pub(crate) const INHERITS_MODULES: Names = Names("inherits");
pub(crate) const UTIL_MODULES: Names = Names("node:util sys util");

pub(crate) fn is_module_of_node(name: &str) -> bool {
    const MODULES: Names = Names("assert buffer child_process cluster crypto dgram dns events fs http http2 https net os path querystring readline stream
         string_decoder timers tls tty url util vm worker_threads zlib");
    name.starts_with("node:") || MODULES.contains(name)
}

/// What an AngularJS service is of the function that is registered for it.
#[derive(Clone, Copy)]
pub(crate) enum Provides {
    Result,
    Instance,
    Itself,
}

pub(crate) fn provided_by(method: &str) -> Option<Provides> {
    match method {
        "decorator" | "factory" => Some(Provides::Result),
        "service" => Some(Provides::Instance),
        "constant" | "value" => Some(Provides::Itself),
        _ => None,
    }
}

/// Whether a variable of this name is meant to hold a function.
pub(crate) fn suggests_function(name: &str) -> bool {
    matches!(
        name,
        "callback"
            | "cb"
            | "ctor"
            | "f"
            | "factory"
            | "fn"
            | "fun"
            | "func"
            | "handler"
            | "listener"
            | "worker"
    ) || ["Fn", "Func", "Function"]
        .iter()
        .any(|it| name.ends_with(it))
}

/// The functions that give a callback each value of an object, and those that list them with their keys.
pub(crate) const GO_THROUGH_MEMBERS: Names = Names("each eachOf forEach forIn forOwn");
pub(crate) const LIST_ENTRIES: Names = Names("entries pairs toPairs");
