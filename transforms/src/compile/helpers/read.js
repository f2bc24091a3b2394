/**
 * The first `limit` values of `source`, or all of them. Something that cannot be iterated is
 * returned as it is, to be read by index: on an ES5 engine, that is every array.
 * @param {any} source
 * @param {number} [limit]
 * @returns {ArrayLike<any>}
 */
var helper = function (source, limit) {
    var iterate = typeof Symbol === "function" && source[Symbol.iterator];
    if (!iterate) return source;
    var iterator = iterate.call(source), values = [];
    while (values.length !== limit) {
        var step = iterator.next();
        if (step.done) return values;
        values[values.length] = step.value;
    }
    if (iterator["return"] != null) iterator["return"]();
    return values;
};
