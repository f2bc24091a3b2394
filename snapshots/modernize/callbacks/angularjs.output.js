angular.module("app", [], function (routes) {}) // left: injected
  .config(function (routes) {}) // left: injected
  .run(function (store) {}) // left: injected
  .factory("store", function (storage) {}) // left: injected
  .directive("row", function (store) {}) // left: injected
  .decorator("store", function (log) {}) // left: injected
  .animation(".fade", function (timing) {}) // left: injected
  .filter(NAME, function (store) {}); // left: injected
app.filter(NAME, function (store) {}); // left: injected
injector.invoke(function (store) {}); // left: injected
http.interceptors.push(function (session) {}); // left: injected
beforeEach(inject(function (store) {})); // left: injected
lazily(function ($http) {}); // left: injected

// Without parameters, the text is not read. The others only share a name.
app.factory("empty", () => {});
utils.filter(rows, (row) => {});
_.filter("abc", (letter) => {});
hook.run((err) => {});
db.run(query, (error) => {});
QUnit.module("rows", (hooks) => {});
$rows.each((index, $row) => {});
