/**
 * Gives `target` the own enumerable values of the other arguments, as `{ ...source }` does.
 * @param {any} target
 * @returns {any}
 */
var helper = function (target) {
    for (var index = 1; index < arguments.length; index++) {
        var source = Object(arguments[index]), keys = Object.keys(source);
        if (Object.getOwnPropertySymbols) keys = keys.concat(Object.getOwnPropertySymbols(source));
        for (var next = 0; next < keys.length; next++) {
            var key = keys[next];
            if (!Object.prototype.propertyIsEnumerable.call(source, key)) continue;
            if (key in target) Object.defineProperty(target, key, { value: source[key], writable: true, enumerable: true, configurable: true });
            else target[key] = source[key];
        }
    }
    return target;
};
