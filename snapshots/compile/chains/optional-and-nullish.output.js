var _a;
var user = { name: "ann", tags: null, greet: function () { return this.name; }, nested: { get: function () { return this.n; }, n: 0 } };
var none = undefined;
var pick = function (value) { var _a, _b; return (_b = (_a = value.nested) === null || _a === void 0 ? void 0 : _a.n) !== null && _b !== void 0 ? _b : "fallback"; };
function describe(key) {
    var _a, _b, _c, _d;
    if (key === void 0) { key = (_a = user.tags) === null || _a === void 0 ? void 0 : _a[0]; }
    return (_d = (_c = user === null || user === void 0 ? void 0 : (_b = user.nested).get) === null || _c === void 0 ? void 0 : _c.call(_b)) !== null && _d !== void 0 ? _d : key;
}
console.log(none === null || none === void 0 ? void 0 : none.a.b.c, (_a = user.greet) === null || _a === void 0 ? void 0 : _a.call(user), (user === null || user === void 0 ? void 0 : user.greet).call(user), none === null || none === void 0 ? void 0 : none(), pick(user), pick({}), describe());
console.log(none === null || none === void 0 ? true : delete none.a, user === null || user === void 0 ? true : delete user.tags, !(user === null || user === void 0 ? void 0 : user.tags), (none !== null && none !== void 0 ? none : 1) + 1);
