var Plugin = /** @class */ (function () {
    function Plugin() {
    }
    Object.defineProperty(Plugin, "length", {
        enumerable: false,
        configurable: true,
        writable: true,
        value: function () { return 3; }
    });
    Object.defineProperty(Plugin, "name", {
        enumerable: true,
        configurable: true,
        writable: true,
        value: "custom"
    });
    return Plugin;
}());
console.log(Plugin.name, typeof Plugin.length);
