// options: define-class-fields
class Base { set size(value) { console.log("setter ran"); } }
class Box extends Base {
  size = 1;
  empty;
  static kind = "box";
  open() { return "open"; }
}
console.log(new Box(), Box.kind, new Box().open(), Object.keys(Box.prototype));
