import { css } from "styles";
export var box = css(templateObject_1 || (templateObject_1 = __makeTemplateObject(["width: ", "px;\ncolor: a\u00E9"], ["width: ", "px;\ncolor: \\u{61}\u00E9"])), 1 + 1);
var Theme = /** @class */ (function () {
    function Theme() {
        var _this = this;
        this.empty = function () { return _this.css(templateObject_2 || (templateObject_2 = __makeTemplateObject([""], [""]))); };
    }
    return Theme;
}());
export { Theme };
var templateObject_1, templateObject_2;
// The end.
