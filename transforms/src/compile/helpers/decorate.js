/**
 * Applies experimental decorators, the last one first, to a class or to its member `key`.
 * @param {Function[]} decorators
 * @param {any} target
 * @param {PropertyKey} [key]
 * @param {PropertyDescriptor | null} [descriptor] Null for a method or accessor, which has one.
 * @returns {any} The class or descriptor that the decorators leave.
 */
var helper = function (decorators, target, key, descriptor) {
    var isClass = arguments.length < 3, hasDescriptor = arguments.length > 3;
    if (descriptor === null) descriptor = Object.getOwnPropertyDescriptor(target, key);
    var hook = typeof Reflect === "object" && Reflect.decorate;
    var result = typeof hook === "function" ? Reflect.decorate(decorators, target, key, descriptor) : decorators.reduceRight(function (current, decorator) {
        if (!decorator) return current;
        return (isClass ? decorator(current) : hasDescriptor ? decorator(target, key, current) : decorator(target, key)) || current;
    }, isClass ? target : descriptor);
    if (hasDescriptor && result) Object.defineProperty(target, key, result);
    return result;
};
