/**
 * An object whose `value` stands for `super[key]`.
 * @param {object} parent Where the search for the property starts.
 * @param {PropertyKey} key
 * @param {any} receiver The `this` of a getter or setter, and the object that takes a plain write.
 * @returns {{ value: any }}
 */
var helper = function (parent, key, receiver) {
    function find() {
        var found, holder = parent;
        while (!(found = Object.getOwnPropertyDescriptor(holder, key)) && (holder = Object.getPrototypeOf(holder)));
        return found || { writable: true };
    }
    return {
        get value() {
            var found = find();
            return found.get ? found.get.call(receiver) : found.value;
        },
        set value(value) {
            var found = find(), own = Object.getOwnPropertyDescriptor(receiver, key);
            if (found.set) found.set.call(receiver, value);
            else if (!found.writable || (own && !own.writable)) throw new TypeError("Cannot set super." + String(key));
            else if (own) receiver[key] = value;
            else Object.defineProperty(receiver, key, { value: value, writable: true, enumerable: true, configurable: true });
        }
    };
};
