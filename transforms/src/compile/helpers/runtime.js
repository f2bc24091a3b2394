// The helpers of our own that SWC's passes and CommonJS output call. Each is ES5, needs no
// other, and is copied by name. Those that start with two underscores do the job of tslib's.
/* exported __awaiter, __exportStar, __importDefault, __importStar */
/* exported _async_generator_delegate, _async_iterator, _await_async_generator, _get_prototype_of, _private_store, _wrap_async_generator */

/**
 * Runs the generator that an async function became. What it yields is what the function awaits.
 * @param {unknown} self
 * @param {any} args
 * @param {PromiseConstructor | undefined} Kind
 * @param {(...args: any[]) => Generator} body
 */
function __awaiter(self, args, Kind, body) {
    /** @param {unknown} value */
    function promiseOf(value) {
        if (!Kind) return Promise.resolve(value);
        return value instanceof Kind ? value : new Kind(function (resolve) { resolve(value); });
    }
    return new (Kind || Promise)(function (resolve, reject) {
        var steps = body.apply(self, args || []);
        /** @param {"next" | "throw"} verb */
        function resumer(verb) {
            return function (/** @type {unknown} */ value) {
                try {
                    var step = steps[verb](value);
                    if (step.done) resolve(step.value);
                    else promiseOf(step.value).then(resumer("next"), resumer("throw"));
                } catch (error) {
                    reject(error);
                }
            };
        }
        resumer("next")(void 0);
    });
}

/**
 * Makes an async generator of `body`. SWC's helper abandons a `finally` block at its first `await`.
 * @param {(...args: any[]) => Generator<any>} body
 */
function _wrap_async_generator(body) {
    return /** @this {unknown} */ function () {
        var steps = body.apply(this, /** @type {any} */ (arguments));
        /** @type {any} */
        var generator = {};
        /** @type {any[]} */
        var requests = [];
        /** @param {"next" | "throw" | "return"} verb @param {unknown} sent */
        function advance(verb, sent) {
            try {
                var step = steps[verb](sent), value = step.value;
                var isAwait = value != null && value["@@await"] === value;
                Promise.resolve(isAwait ? value.operand : value).then(function (result) {
                    if (isAwait) advance(value.verb, result);
                    else answer("resolve", { value: result, done: step.done });
                }, function (error) { advance("throw", error); });
            } catch (error) {
                answer("reject", error);
            }
        }
        /** @param {string} outcome @param {unknown} value */
        function answer(outcome, value) {
            requests.shift()[outcome](value);
            if (requests.length) advance(requests[0].verb, requests[0].sent);
        }
        ["next", "throw", "return"].forEach(function (/** @type {any} */ verb) {
            Object.defineProperty(generator, verb, { configurable: true, writable: true, value: function (/** @type {unknown} */ sent) {
                return new Promise(function (resolve, reject) {
                    if (requests.push({ verb: verb, sent: sent, resolve: resolve, reject: reject }) === 1) advance(verb, sent);
                });
            } });
        });
        var key = typeof Symbol === "function" && Symbol.asyncIterator || "@@asyncIterator";
        return Object.defineProperty(generator, key, { configurable: true, writable: true, value: function () { return this; } });
    };
}

/**
 * What an async generator yields in order to await `operand`.
 * @param {unknown} operand
 */
function _await_async_generator(operand) {
    /** @type {any} */
    var request = { operand: operand, verb: "next" };
    return request["@@await"] = request;
}

/**
 * What `yield*` in an async generator delegates to. It asks to await each step of `inner`.
 * @param {any} inner
 */
function _async_generator_delegate(inner) {
    /** @type {any} */
    var iterator = {};
    var isWaiting = false;
    ["next", "throw", "return"].forEach(function (verb) {
        iterator[verb] = function (/** @type {unknown} */ sent) {
            isWaiting = !isWaiting;
            if (!isWaiting && verb === "throw") throw sent;
            if (!isWaiting) return sent;
            /** @type {any} */
            var request = { verb: verb === "return" ? verb : "next" };
            request.operand = inner[verb] ? inner[verb](sent) : verb === "throw" ? Promise.reject(sent) : { done: true, value: sent };
            return { done: false, value: request["@@await"] = request };
        };
    });
    if (typeof Symbol === "function" && Symbol.iterator) iterator[Symbol.iterator] = function () { return this; };
    return iterator;
}

/**
 * What `for await` reads `source` with. Without symbols it still takes generators and array-likes.
 * @param {any} source
 * @returns {Partial<AsyncIterator<unknown>>}
 */
function _async_iterator(source) {
    /** @type {any} */
    var symbols = typeof Symbol === "function" ? Symbol : {};
    var open = source[symbols.asyncIterator || "@@asyncIterator"];
    if (open) return open.call(source);
    var index = 0;
    var inner = symbols.iterator && source[symbols.iterator] ? source[symbols.iterator]() : typeof source.length !== "number" ? source : {
        next: function () { return { done: index >= source.length, value: source[index++] }; }
    };
    if (typeof inner.next !== "function") throw new TypeError("The value is not async iterable.");
    /** @param {"next" | "throw" | "return"} verb */
    function forward(verb) {
        return inner[verb] && function (/** @type {unknown} */ sent) {
            try {
                var step = inner[verb](sent), done = step.done;
                return Promise.resolve(step.value).then(function (value) { return { value: value, done: done }; });
            } catch (error) {
                return Promise.reject(error);
            }
        };
    }
    return { next: forward("next"), throw: forward("throw"), return: forward("return") };
}

/**
 * Where one private name keeps its values: a `WeakMap`, or failing that a hidden property.
 * @returns {{ has(owner: any): boolean, get(owner: any): unknown, set(owner: any, value?: unknown): unknown, add?: Function }}
 */
function _private_store() {
    var key = "#" + Math.random();
    /** @type {ReturnType<typeof _private_store>} */
    var store = typeof WeakMap === "function" ? new WeakMap() : {
        has: function (owner) { return owner != null && Object.prototype.hasOwnProperty.call(owner, key); },
        get: function (owner) { return store.has(owner) ? owner[key] : void 0; },
        set: function (owner, value) { return Object.defineProperty(owner, key, { value: value, configurable: true }); }
    };
    store.add = store.set;
    return store;
}

/**
 * Where `super` starts from `home`. If the engine could not link a class to its base, the base is
 * found through the prototype.
 * @param {any} home
 */
function _get_prototype_of(home) {
    var parent = Object.getPrototypeOf(home);
    var inherited = parent === Function.prototype && typeof home === "function" && Object.getPrototypeOf(home.prototype);
    return inherited && inherited.constructor !== Object ? inherited.constructor : parent;
}

/**
 * What `import x from` reads `default` from.
 * @param {any} required
 */
function __importDefault(required) {
    return required && required.__esModule ? required : { default: required };
}

/**
 * What `import * as x from` binds.
 * @param {any} required
 */
function __importStar(required) {
    if (required && required.__esModule) return required;
    var namespace = {};
    Object.getOwnPropertyNames(Object(required)).forEach(function (name) {
        if (name === "default") return;
        Object.defineProperty(namespace, name, { enumerable: true, get: function () { return required[name]; } });
    });
    return Object.defineProperty(namespace, "default", { enumerable: true, value: required });
}

/**
 * `export * from`: the names that `target` does not export itself follow those of `required`.
 * @param {any} required
 * @param {object} target
 */
function __exportStar(required, target) {
    /** @param {string} name */
    function forward(name) {
        if (name === "default" || Object.prototype.hasOwnProperty.call(target, name)) return;
        Object.defineProperty(target, name, { enumerable: true, get: function () { return required[name]; } });
    }
    for (var name in required) forward(name);
}
