/**
 * The first argument of a template's tag.
 * @param {(string | undefined)[]} cooked
 * @param {string[]} raw
 */
var helper = function (cooked, raw) {
    return Object.freeze(Object.defineProperty(cooked, "raw", { value: Object.freeze(raw) }));
};
