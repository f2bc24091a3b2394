//! The rows for libraries.

use super::row::Owner::{self, Library};
use super::row::Part;
use super::row::Returns::Argument;
use super::row::Use::{
    Binds, Calls, CallsEach, Forwards, Ignores, Injects, MayConstruct, ReadsText, Unknown,
};
use super::row::Use::{Iterates, ListsInheritedKeys};
use super::row::{CALLS, Operation, Row, This, Use, row};
use crate::reason::Reason;

/// Underscore and lodash up to 3. lodash 4 has the name too, but takes no context.
pub(crate) const BEFORE_LODASH_4: Owner = Library("Underscore and lodash 3");
/// A row of this owner without an object is for a method of a selection or a request.
pub(super) const SINON: Owner = Library("Sinon");
pub(crate) const JQUERY: Owner = Library("jQuery");
pub(crate) const ANGULAR: Owner = Library("AngularJS");
pub(crate) const BACKBONE: Owner = Library("Backbone");
pub(crate) const BLUEBIRD: Owner = Library("Bluebird");

/// `(list, callback, context)`
const ITERATES: &[Use] = &[Iterates, Calls(This::Argument(2)), Ignores];
/// `(list, callback, start, context)`
const REDUCES: &[Use] = &[Unknown, Calls(This::Argument(3)), Forwards, Ignores];
const fn part(argument: Option<usize>, path: &'static str, reason: Reason) -> Part {
    Part {
        argument,
        path,
        reason,
    }
}

const fn text_at(path: &'static str) -> Part {
    part(None, path, Reason::Inspected)
}

const BINDS: &[Use] = &[Binds(1), Ignores];
const CHOSEN: Use = Calls(This::Chosen);
const ON_ELEMENT: Use = Calls(This::EventTarget);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row(BEFORE_LODASH_4, "countBy dropRightWhile dropWhile each eachRight every filter find findIndex findKey findLast \
        findLastIndex findLastKey forEach forEachRight forIn forInRight forOwn forOwnRight groupBy map mapKeys mapValues \
        max min partition reject remove some sortBy takeRightWhile takeWhile times").on("_ lodash").takes(ITERATES),
    row(BEFORE_LODASH_4, "reduce reduceRight transform").on("_ lodash").takes(REDUCES),
    // lodash 4 has none of these names.
    row(Library("Underscore"), "all any collect detect indexBy mapObject select").on("_ lodash").takes(ITERATES),
    row(Library("Underscore"), "foldl foldr inject").on("_ lodash").takes(REDUCES),
    row(Library("lodash"), "flatMap flatMapDeep keyBy maxBy meanBy minBy omitBy pickBy sumBy uniqBy").on("_ lodash").takes(&[Unknown, CALLS]),
    row(Library("lodash"), "bind").on("_ lodash").takes(BINDS),
    row(Library("lodash"), "defer delay").on("_ lodash").takes(&[CALLS]).others(Forwards),
    // These return a function that passes its own `this` on.
    row(Library("lodash"), "debounce memoize negate once throttle").on("_ lodash").takes(&[CHOSEN]),
    row(Library("lodash"), "after before").on("_ lodash").takes(&[Ignores, CHOSEN]),
    row(Library("lodash"), "assign assignIn defaults defaultsDeep extend extendOwn merge").on("_ lodash").returns(Argument(0)),

    row(Library("async"), "all allSeries any anySeries concat concatSeries detect detectSeries each eachOf eachOfSeries eachSeries \
        every everySeries filter filterSeries find findSeries flatMap flatMapSeries forEach forEachOf forEachOfSeries forEachSeries \
        groupBy groupBySeries map mapSeries mapValues mapValuesSeries reject rejectSeries select selectSeries some someSeries sortBy \
        times timesSeries").on("async").takes(&[Unknown, CALLS, CALLS]),
    row(Library("async"), "allLimit anyLimit concatLimit detectLimit eachLimit eachOfLimit everyLimit filterLimit findLimit \
        flatMapLimit foldl foldr forEachLimit forEachOfLimit groupByLimit inject mapLimit mapValuesLimit reduce reduceRight \
        rejectLimit selectLimit someLimit timesLimit").on("async").takes(&[Unknown, Unknown, CALLS, CALLS]),
    row(Library("async"), "parallel parallelLimit race series tryEach waterfall").on("async").takes(&[CallsEach]).last(CALLS),
    row(Library("async"), "auto retry").on("async").last(CALLS),
    row(Library("async"), "doDuring doUntil doWhilst during forever until whilst").on("async").others(CALLS),
    row(Library("async"), "cargo cargoQueue nextTick priorityQueue queue setImmediate").on("async").takes(&[CALLS]),

    row(Library("Closure"), "bind").on("goog").takes(BINDS),
    row(Library("Closure"), "binarySelect bucket concatMap count every filter find findIndex findIndexRight findRight forEach \
        forEachRight map removeAllIf removeIf some toObject").on("goog.array").takes(ITERATES),
    row(Library("Closure"), "reduce reduceRight").on("goog.array").takes(REDUCES),
    row(Library("Closure"), "every filter findKey findValue forEach map some").on("goog.object").takes(ITERATES),
    row(Library("Dojo"), "mixin").on("dojo").returns(Argument(0)),
    row(Library("compilers"), "__assign _extends").returns(Argument(0)),
    // Node's `util` and Closure have an `inherits` too.
    row(Library("compilers"), "__extends _inherits inherits").others(MayConstruct).does(Operation::Inherit),

    row(JQUERY, "proxy").on("$ jQuery").takes(BINDS),
    row(JQUERY, "each").on("$ jQuery").takes(&[ListsInheritedKeys, CHOSEN]),
    row(JQUERY, "grep map").on("$ jQuery").takes(&[Unknown, CALLS]),
    row(JQUERY, "get getJSON getScript post").on("$ jQuery").last(Calls(This::AjaxSettings)),
    row(JQUERY, "addClass after animate append attr before bind blur change click contextmenu css dblclick delegate each \
        fadeIn fadeOut fadeTo fadeToggle filter focus focusin focusout hide html is keydown keypress keyup live load map \
        mousedown mouseenter mouseleave mousemove mouseout mouseover mouseup not one prepend prop queue ready removeClass \
        replaceWith resize scroll select show slideDown slideToggle slideUp submit text toggle val").last(ON_ELEMENT),
    row(JQUERY, "beforeSend complete error success").on("$.ajax $.get $.post jQuery.ajax").takes(&[Calls(This::AjaxSettings)]),
    row(JQUERY, "always done fail").others(Calls(This::AjaxSettings)),
    row(BACKBONE, "error success").on("destroy fetch save").takes(&[CALLS]),
    row(JQUERY, "hover").others(ON_ELEMENT),

    row(ANGULAR, "bind").on("angular").takes(&[Ignores, Binds(0)]),
    row(ANGULAR, "forEach").on("angular").takes(ITERATES),
    row(ANGULAR, "extend merge").on("angular").returns(Argument(0)),
    row(ANGULAR, "$interval $timeout").takes(&[CALLS]).others(Forwards),
    row(ANGULAR, "$apply $applyAsync $evalAsync").takes(&[CALLS]),
    // On the result of `$http`.
    row(ANGULAR, "error success").takes(&[CALLS]),
    row(ANGULAR, "get").on("$injector injector"),
    row(ANGULAR, "$observe").takes(&[Unknown, CALLS]),
    // Vue's instances have methods of these names too, which do give a `this`.
    row(ANGULAR, "$on $watch $watchCollection $watchGroup").on("$rootScope $scope scope").takes(&[Unknown, CALLS]),
    row(ANGULAR, "$controller controller instantiate provider service").others(MayConstruct),
    row(ANGULAR, "register").on("$controllerProvider").others(MayConstruct),
    // Whoever is injected with it may construct it.
    row(ANGULAR, "constant").takes(&[Unknown, MayConstruct]),
    row(ANGULAR, "annotate config inject invoke run").takes(&[Injects]),
    row(ANGULAR, "animation component decorator directive factory filter").takes(&[Unknown, Injects]),
    row(ANGULAR, "module").others(Injects),
    row(ANGULAR, "register").on("$animateProvider $filterProvider").takes(&[Unknown, Injects]),
    row(ANGULAR, "push unshift").on("interceptors responseInterceptors").others(Injects),
    row(ANGULAR, "when").on("$urlRouterProvider").takes(&[Unknown, Injects]),
    row(ANGULAR, "type").on("$urlMatcherFactory $urlMatcherFactoryProvider").takes(&[Unknown, Unknown, Injects]),

    // A mock may stand in for a class.
    row(Library("Jest"), "fn").on("jest vi vitest").others(MayConstruct),
    row(Library("Jest"), "mockImplementation mockImplementationOnce replaceProperty stubGlobal toBeInstanceOf withImplementation")
        .others(MayConstruct),
    row(Library("node:test"), "fn method").on("mock").others(MayConstruct),
    row(Library("Jasmine"), "callFake createSpy").others(MayConstruct),
    row(Library("Jasmine"), "any").on("expect jasmine").others(MayConstruct),
    // `value` is also that of AngularJS's modules.
    row(SINON, "callsFake createStubInstance value").others(MayConstruct),
    row(SINON, "define fake spy stub").on("sandbox sinon").others(MayConstruct),
    // They wrap a method of their first argument, and do not list its keys.
    row(SINON, "spy stub").on("sandbox sinon").takes(&[Ignores]),
    // A sandbox can have any name. testdouble's `replace` is the same.
    row(SINON, "replace stub").takes(&[Unknown, Unknown, MayConstruct]).does(Operation::Stub),
    row(Library("Jasmine"), "spyOn").does(Operation::Stub),
    // A function in the mock of a module may stand for a class.
    row(Library("Jest"), "doMock mock unstable_mockModule").on("jest vi vitest")
        .needs(&[part(Some(1), "()", Reason::KeptCallee), part(Some(1), "().*", Reason::KeptCallee)]),
    row(Library("proxyquire"), "proxyquire").needs(&[part(Some(1), "*", Reason::KeptCallee), part(Some(1), "*.*", Reason::KeptCallee)]),
    row(Library("proxyquire"), "load").on("proxyquire").needs(&[part(Some(1), "*", Reason::KeptCallee), part(Some(1), "*.*", Reason::KeptCallee)]),
    row(Library("Jasmine"), "spyOnAllFunctions").takes(&[ListsInheritedKeys]),
    row(Library("Knockout"), "toJS toJSON").on("ko").takes(&[ListsInheritedKeys]),
    row(Library("Ext JS"), "apply applyIf").on("Ext").others(ListsInheritedKeys),
    // Underscore's `clone` and `pick` do, and lodash's `omit`, `omitBy` and `pickBy`.
    row(Library("lodash"), "clone omit omitBy pick pickBy").on("_ lodash").takes(&[ListsInheritedKeys]),
    // It looks for `$super` in the text of each method.
    row(Library("Prototype"), "create").on("Class").needs(&[text_at("*")]),
    row(Library("Prototype"), "addMethods").needs(&[text_at("*")]),
    row(Library("Chrome"), "executeScript").needs(&[text_at("func"), text_at("function")]),
    row(ANGULAR, "open state when").needs(&[part(None, "resolve.*", Reason::Injected)]),
    row(Library("rewire"), "__set__").others(MayConstruct),
    row(Library("mockery"), "registerMock").others(MayConstruct),
    // It compares its value, and calls it only for one of `names::EXPECT_THROW`.
    row(Library("Chai"), "expect").takes(&[Use::ReadsMembers]),
    row(Library("Chai"), "instanceOf instanceof notInstanceOf").others(MayConstruct),

    row(Library("Mocha"), "context describe suite xcontext xdescribe").last(Calls(This::MochaSuite)),
    row(Library("Mocha"), "after afterEach before beforeEach it setup specify suiteSetup suiteTeardown teardown test xit xspecify")
        .last(Calls(This::MochaContext)),
    row(Library("Mocha"), "reporter").others(MayConstruct),
    row(Library("QUnit"), "module").on("QUnit").last(CHOSEN),

    // These send the text to a browser or a database.
    row(Library("PhantomJS"), "evaluate evaluateAsync thenEvaluate").takes(&[ReadsText]),
    row(Library("WebDriver"), "executeAsyncScript executeScript").takes(&[ReadsText]),
    row(Library("WebDriver"), "execute executeAsync").on("browser client remote").takes(&[ReadsText]),
    row(Library("Protractor"), "addLocator addMockModule").takes(&[Unknown, ReadsText]),
    row(Library("MongoDB"), "$where Code").takes(&[ReadsText]),
    row(Library("MongoDB"), "aggregate").needs(&[text_at("$function.body")]),
    row(Library("MongoDB"), "mapReduce").takes(&[ReadsText, ReadsText]),

    row(BLUEBIRD, "catch").takes(&[Unknown, CALLS]),
    row(Library("Awilix"), "asClass").others(MayConstruct),
    row(Library("Commander"), "action").last(CHOSEN),
    row(Library("Handlebars"), "registerHelper").last(CHOSEN),
    row(Library("Mongoose"), "pre").last(CHOSEN),
    row(Library("MooTools"), "addEvent").last(CHOSEN),
];
