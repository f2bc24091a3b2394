var size = "outer";
var Box = /** @class */ (function () {
    function Box(size_1) {
        this.size = size;
    }
    return Box;
}());
console.log(new Box("parameter").size);
