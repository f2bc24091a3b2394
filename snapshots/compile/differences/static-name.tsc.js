var Plugin = /** @class */ (function () {
    function Plugin() {
    }
    Plugin.length = function () { return 3; };
    Plugin.name = "custom";
    return Plugin;
}());
console.log(Plugin.name, typeof Plugin.length);
