class Base {
    constructor(make) { this.make = make; }
    set first(value) { console.log("setter"); }
}

// A field calls the arrow before `super()` has returned.
class Moves extends Base {
    size = 2;
    first = this.make();
    later;
    static kind = "moves";
    constructor() {
        super(() => this.size);
        console.log(this.first);
    }
}

// A private field cannot leave the class body.
class Stays extends Base {
    size = 3;
    #first = this.make();
    constructor() {
        super(() => this.size); // left: before-super
        [0].forEach(() => console.log(this.#first));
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
    flush = () => {}
    in = []
    check = () => { return this.in }
    instanceof = 1
    clear = () => {} // all of them
    *[Symbol.iterator]() { yield 1 }
    reset = () => {}
    *more() {}
}

console.log(Object.keys(new Moves()), new Stays(), new Hidden(0).size, Object.keys(new Unended()), [...new Unended()]);
