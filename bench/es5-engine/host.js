// What a bare ES5 engine lacks: a module loader, two functions that rxjs calls, and `Promise`.
/* global print */

/** @type {Record<string, { body: Function, exports?: object }>} */
var modules = {};
/** @type {(() => void)[]} */
var jobs = [];
// @ts-expect-error: these engines have `print` and no `console`.
var console = { log: print };

Number.isFinite = function (value) { return typeof value === "number" && isFinite(value); };
Array.from =  function (/** @type {any} */ items) { return Array.prototype.slice.call(items); };

/** @param {string} path @param {Function} body */
function define(path, body) {
    modules[path] = { body: body };
}

/** @param {string} path */
function load(path) {
    var module = modules[path];
    /** @param {string} name */
    function require(name) {
        var parts = path.split("/").slice(0, -1);
        name.split("/").forEach(function (part) {
            if (part === "..") parts.pop();
            else if (part !== ".") parts.push(part);
        });
        var found = parts.join("/");
        return load(modules[found + ".js"] ? found + ".js" : found + "/index.js");
    }
    if (!module.exports) module.body(require, module.exports = {});
    return module.exports;
}

/** @param {string} path */
function run(path) {
    load(path);
    for (var job; (job = jobs.shift());) job();
}

/**
 * Just enough of a promise for the program.
 * @constructor
 * @param {(resolve: Function, reject: Function) => void} start
 */
function Promise(start) {
    /** @type {{ failed: boolean, value: unknown } | undefined} */
    var outcome;
    /** @type {(() => void)[]} */
    var waiting = [];
    /** @param {boolean} failed @param {any} value */
    function settle(failed, value) {
        if (!failed && value instanceof Promise) return void value.then(resolve, reject);
        outcome = outcome || { failed: failed, value: value };
        jobs.push.apply(jobs, waiting.splice(0, waiting.length));
    }
    var resolve = settle.bind(null, false), reject = settle.bind(null, true);
    /** @param {Function} [onValue] @param {Function} [onError] */
    this.then = function (onValue, onError) {
        return new Promise(function (resolveNext, rejectNext) {
            (outcome ? jobs : waiting).push(function () {
                var failed = outcome && outcome.failed, value = outcome && outcome.value;
                var handler = failed ? onError : onValue;
                try {
                    if (handler) resolveNext(handler(value));
                    else (failed ? rejectNext : resolveNext)(value);
                } catch (error) {
                    rejectNext(error);
                }
            });
        });
    };
    start(resolve, reject);
}

/** @param {unknown} value */
Promise.resolve = function (value) {
    return value instanceof Promise ? value : new Promise(function (resolve) { resolve(value); });
};
