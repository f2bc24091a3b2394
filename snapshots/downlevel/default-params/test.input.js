function box(width, height = width, { depth } = { depth: 1 }) {
    return [width, height, depth];
}
var owner = { id: 4, read(get = () => this.id) { return get(); } };
console.log(box(2), box(2, null, { depth: 3 }), owner.read());
