//! The rows for libraries.

use super::row::Owner::Library;
use super::row::Returns::Argument;
use super::row::Use::{Binds, Calls, Ignores, MayConstruct, ReadsText, Unknown};
use super::row::{CALLS, Row, This, row};

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row(Library("lodash"), "bind").on("_ lodash").takes(&[Binds(1), Ignores]),
    row(Library("lodash"), "assign extend merge").on("_ lodash").returns(Argument(0)),
    row(Library("Closure"), "bind").on("goog").takes(&[Binds(1), Ignores]),
    row(Library("Dojo"), "mixin").on("dojo").returns(Argument(0)),
    row(Library("compilers"), "__assign _extends").returns(Argument(0)),
    // Node's `util` and Closure have an `inherits` too.
    row(Library("compilers"), "__extends _inherits inherits").others(MayConstruct),

    row(Library("jQuery"), "proxy").on("$ jQuery").takes(&[Binds(1), Ignores]),
    row(Library("jQuery"), "animate bind blur change click delegate each fadeIn fadeOut focus hover keydown keyup live \
        one ready resize submit").others(Calls(This::Chosen)),

    row(Library("AngularJS"), "bind").on("angular").takes(&[Ignores, Binds(0)]),
    row(Library("AngularJS"), "$controller controller instantiate provider service").others(MayConstruct),
    row(Library("AngularJS"), "register").on("$controllerProvider").others(MayConstruct),

    // A mock may stand in for a class.
    row(Library("Jest"), "fn").on("jest vi vitest").others(MayConstruct),
    row(Library("Jest"), "mockImplementation mockImplementationOnce toBeInstanceOf withImplementation").others(MayConstruct),
    row(Library("node:test"), "fn method").on("mock").others(MayConstruct),
    row(Library("Jasmine"), "callFake").others(MayConstruct),
    row(Library("Jasmine"), "any").on("expect jasmine").others(MayConstruct),
    row(Library("Sinon"), "callsFake createStubInstance").others(MayConstruct),
    row(Library("Sinon"), "fake spy stub").on("sandbox sinon").others(MayConstruct),
    row(Library("Chai"), "instanceOf instanceof notInstanceOf").others(MayConstruct),

    row(Library("Mocha"), "context describe suite xcontext xdescribe").last(Calls(This::MochaSuite)),
    row(Library("Mocha"), "after afterEach before beforeEach it setup specify suiteSetup suiteTeardown teardown test xit xspecify")
        .last(Calls(This::MochaContext)),
    row(Library("Mocha"), "reporter").others(MayConstruct),

    row(Library("Bluebird"), "catch").takes(&[Unknown, CALLS]),
    row(Library("Awilix"), "asClass").others(MayConstruct),
    row(Library("PhantomJS"), "evaluate evaluateAsync thenEvaluate").takes(&[ReadsText]),
    row(Library("WebDriver"), "executeAsyncScript executeScript").takes(&[ReadsText]),
    row(Library("Commander"), "action").others(Calls(This::Chosen)),
    row(Library("Express"), "listen").others(Calls(This::Chosen)),
    row(Library("Handlebars"), "registerHelper").others(Calls(This::Chosen)),
    row(Library("Mongoose"), "pre").others(Calls(This::Chosen)),
    row(Library("MooTools"), "addEvent").others(Calls(This::Chosen)),
];
