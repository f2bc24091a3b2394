/**
 * A new object with the own enumerable values of `source`, but for those that a pattern has `named`.
 * @param {any} source
 * @param {PropertyKey[]} named
 * @returns {object}
 */
var helper = function (source, named) {
    if (source == null) throw new TypeError("Cannot destructure " + source);
    var from = Object(source), others = {};
    var symbols = Object.getOwnPropertySymbols ? Object.getOwnPropertySymbols(from) : [];
    Object.keys(from).concat(symbols).forEach(function (key) {
        if (named.indexOf(key) >= 0 || !Object.prototype.propertyIsEnumerable.call(from, key)) return;
        if (key in others) Object.defineProperty(others, key, { value: from[key], writable: true, enumerable: true, configurable: true });
        else others[key] = from[key];
    });
    return others;
};
