//! Names that say something of a value: those of variables, properties and packages.

use super::Kind;
use crate::reason::Reason;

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

/// Whether the records and errors that the language makes have a value under this name.
pub(crate) fn is_part_of_record(name: &str) -> bool {
    matches!(
        name,
        "cause" | "errors" | "get" | "promise" | "reason" | "reject" | "resolve" | "set" | "value"
    )
}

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

/// Whether a global is one that the host defines, and that no script of a project would.
pub(crate) fn is_global_of_host(name: &str) -> bool {
    matches!(
        name,
        "Buffer"
            | "Date"
            | "clearInterval"
            | "clearTimeout"
            | "console"
            | "document"
            | "process"
            | "setImmediate"
            | "setInterval"
            | "setTimeout"
    )
}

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
        _ => (name.starts_with(char::is_uppercase)).then_some(Reason::ConstructorName),
    }
}

/// Why a function whose property `name` is used must stay one.
pub(crate) fn demand_of_access(name: &str) -> Option<Reason> {
    match name {
        "prototype" => Some(Reason::Constructed),
        // An arrow lacks these.
        "arguments" | "caller" => Some(Reason::Inspected),
        _ => None,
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

/// The methods of test libraries that only compare a value with the class that they are given.
pub(crate) const COMPARE_CLASSES: Names = Names(
    "instanceOf instanceof notInstanceOf toBeInstanceOf throw throws toThrow toThrowError rejects rejectedWith",
);

/// The methods of libraries that go through the inherited keys of an object too.
pub(crate) const LIST_INHERITED_KEYS: Names =
    Names("allKeys bindAll forIn functions functionsIn keysIn methods toPlainObject valuesIn");

/// Those that copy such keys from their other arguments into the first.
pub(crate) const COPY_INTO_FIRST: Names =
    Names("assignIn defaults defaultsDeep extend merge mixin");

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
