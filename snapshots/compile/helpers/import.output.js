var _a;
var _b;
import { __extends, __read, __spreadArray } from "tslib";
// options: import-helpers
import { Base } from "./base";
var Derived = /** @class */ (function (_super) {
    __extends(Derived, _super);
    function Derived() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    return Derived;
}(Base));
export { Derived };
export var first = (_a = __read(__spreadArray([], __read((_b = Base.all()) === null || _b === void 0 ? void 0 : _b.items), false), 1), _a[0]);
