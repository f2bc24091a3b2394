class Base {
    constructor(make) { this.make = make; }
    set first(value) { console.log("setter"); }
}

// A field calls the arrow before `super()` has returned.
class Moves extends Base {
    size = 2;
    static kind = "moves";
    constructor() {
        var _this;
        _this = super(function () { return _this.size; });
        Object.defineProperty(this, "first", { value: this.make(), writable: true, enumerable: true, configurable: true });
        Object.defineProperty(this, "later", { value: void 0, writable: true, enumerable: true, configurable: true });
        console.log(this.first);
    }
}

// A private field cannot leave the class body.
class Stays extends Base {
    size = 3;
    #first = this.make();
    constructor() {
        super(() => this.size); // left: before-super
        var _this = this;
        [0].forEach(function () { return console.log(_this.#first); });
    }
}

// In the constructor, `size` would be the parameter.
const size = 4;
class Hidden extends Base {
    size = this.make() + size;
    constructor(size) {
        super(() => this.make.length); // left: before-super
    }
}

class Unended {
    flush = function () {}
    ;in = []
    check = function () { return this.in }.bind(this)
    ;instanceof = 1
    clear = function () {} // all of them
    ;*[Symbol.iterator]() { yield 1 }
    reset = function () {}
    ;*more() {}
}

console.log(Object.keys(new Moves()), new Stays(), new Hidden(0).size, Object.keys(new Unended()), [...new Unended()]);
