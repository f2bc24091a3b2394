/**
 * Makes `child` and its instances inherit from `base`. Where the engine cannot change the
 * prototype of a function, the static members are copied.
 * @param {Function} child
 * @param {Function | null} base
 * @returns {void}
 */
var helper = function (child, base) {
    if (base !== null && typeof base !== "function") {
        throw new TypeError("A class can only extend a constructor or null, not " + String(base));
    }
    child.prototype = Object.create(base && base.prototype, {
        constructor: { value: child, writable: true, configurable: true }
    });
    if (base === null) return;
    if (Object.setPrototypeOf) Object.setPrototypeOf(child, base);
    else if ({}.__proto__ === Object.prototype) child.__proto__ = base;
    else Object.getOwnPropertyNames(base).forEach(function (key) {
        if (Object.getOwnPropertyDescriptor(child, key) || key in Function.prototype) return;
        Object.defineProperty(child, key, Object.getOwnPropertyDescriptor(base, key));
    });
};
