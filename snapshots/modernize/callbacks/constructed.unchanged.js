// options: keep-callee=plugins.add
function create(type) { return new type(); }
function same(value) { return value; }
function relay(next, value) { return next(value); }
function first(...all) { return new all[0](); }
function viaArguments() { return new arguments[0](); }
function viaOptions({ factory }) { return new factory(); }
function register(factory) { registry.push(factory); }
function addMethod(name, method) { Store.prototype[name] = method; }
function withList(type, list) { return new (Function.prototype.bind.apply(type, list))(); }
function text(source) { return source.toString(); }
var registry = [];

create(function () {}); // left: constructed
create.call(null, function () {}); // left: constructed
create.apply(null, [same(function () {})]); // left: constructed
relay(create, function () {}); // left: constructed
first(function () {}); // left: constructed
viaArguments(function () {}); // left: constructed
((it) => viaOptions({ factory: it }))(function () {}); // left: constructed
register(function () {}); // left: constructed
registry.forEach((factory) => new factory());
class Child extends mixin(function () {}) {} // left: constructed
((type) => value instanceof type)(function () {}); // left: constructed
((type) => type.prototype)(function () {}); // left: constructed
Reflect.construct(function () {}, []); // left: constructed
withList(function () {}, [null]); // left: constructed
addMethod("size", function () {}); // left: prototype-method
text(function () {}); // left: inspected

app.service("clock", function () {}); // left: kept-callee
customElements.define("x-y", function () {}); // left: kept-callee
jest.fn(function () {}); // left: kept-callee
vi.fn().mockImplementation(function () {}); // left: kept-callee
new Proxy(function () {}, {}); // left: kept-callee
host.plugins.add(function () {}); // left: kept-callee
