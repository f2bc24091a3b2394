const size = "outer";
class Box { size = size; constructor(size) {} }
console.log(new Box("parameter").size);
