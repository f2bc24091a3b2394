// options: only=classes proven-only
function Sloppy() { this.n = 1; } // left: unproven
Sloppy.prototype.get = function () {};

function Exported() {} // left: unproven
Exported.prototype.get = function () {};
module.exports = Exported;
