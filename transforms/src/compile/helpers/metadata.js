/**
 * A decorator that records `value` under `key`, if a library has added `Reflect.metadata`.
 * @param {string} key
 * @param {unknown} value
 * @returns {Function | undefined}
 */
var helper = function (key, value) {
    var isSupported = typeof Reflect === "object" && typeof Reflect.metadata === "function";
    return isSupported ? Reflect.metadata(key, value) : void 0;
};
