/**
 * Sets `target.name`, on engines that allow it.
 * @param {Function} target
 * @param {string} name
 * @param {string} [prefix]
 * @returns {Function}
 */
var helper = function (target, name, prefix) {
    var current = Object.getOwnPropertyDescriptor(target, "name");
    if (current && !current.configurable) return target;
    if (typeof name === "symbol") name = name.description ? "[" + name.description + "]" : "";
    return Object.defineProperty(target, "name", { value: prefix ? prefix + " " + name : name, configurable: true });
};
