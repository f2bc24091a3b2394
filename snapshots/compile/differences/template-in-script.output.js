var same = function (strings) { return strings; };
var make = function () { return same(templateObject_4563cfc7_1 || (templateObject_4563cfc7_1 = __makeTemplateObject(["a"], ["a"]))); };
console.log(make() === make());
var templateObject_4563cfc7_1;
