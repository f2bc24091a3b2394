/**
 * An iterator over `source`. Without `Symbol.iterator` it still takes generators and array-likes.
 * @param {any} source
 * @returns {Iterator<unknown>}
 */
var helper = function (source) {
    var key = typeof Symbol === "function" && Symbol.iterator, open = key && source[key];
    if (open) return open.call(source);
    if (typeof source.length !== "number") {
        if (!key && typeof source.next === "function") return source;
        throw new TypeError("The value is not iterable.");
    }
    var index = 0;
    return {
        next: function () {
            if (index >= source.length) return { value: void 0, done: true };
            var value = source[index++];
            if (typeof source === "string" && /^[\ud800-\udbff][\udc00-\udfff]/.test(value + source.charAt(index))) value += source[index++];
            return { value: value, done: false };
        }
    };
};
