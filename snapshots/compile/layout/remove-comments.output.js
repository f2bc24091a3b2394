"use strict";
var Quiet = (function () {
    function Quiet() {
    }
    Quiet.prototype.m = function () { return 1; };
    return Quiet;
}());
console.log(new Quiet().m());
