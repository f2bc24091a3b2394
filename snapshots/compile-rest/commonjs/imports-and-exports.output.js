"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.count = exports.one = void 0;
exports.find = find;
var files_1 = __importStar(require("./files"));
var path = __importStar(require("path"));
__exportStar(require("./all"), exports);
var numbers_1 = require("./numbers");
Object.defineProperty(exports, "one", { enumerable: true, get: function () { return numbers_1.first; } });
exports.count = 0;
/** Counts its calls. */
function find(name) {
    exports.count++;
    return (0, files_1.join)(files_1.default.root, path.sep, name);
}
var Finder = /** @class */ (function () {
    function Finder() {
    }
    return Finder;
}());
exports.default = Finder;
