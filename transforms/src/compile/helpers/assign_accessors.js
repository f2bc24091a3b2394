/**
 * Gives `target` the properties of `literal`. Its getters and setters stay what they are.
 * @param {object} target
 * @param {object} literal
 * @returns {object}
 */
var helper = function (target, literal) {
    var symbols = Object.getOwnPropertySymbols ? Object.getOwnPropertySymbols(literal) : [];
    Object.keys(literal).concat(symbols).forEach(function (key) {
        var property = Object.getOwnPropertyDescriptor(literal, key);
        if (!property.get) delete property.get;
        if (!property.set) delete property.set;
        Object.defineProperty(target, key, property);
    });
    return target;
};
