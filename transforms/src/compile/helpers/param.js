/**
 * Makes the decorator of a parameter one of its method or class.
 * @param {number} position
 * @param {Function} decorator
 * @returns {Function}
 */
var helper = function (position, decorator) {
    return function (owner, name) {
        decorator(owner, name, position);
    };
};
