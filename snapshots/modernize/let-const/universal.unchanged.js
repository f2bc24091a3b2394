// options: only=let-const
var Library = {}; // left: global
if (typeof module !== "undefined") module.exports = Library;
try { var extra = require("extra"); } catch (error) {} // left: global
require(["other"], function () {});
