class Child extends Base {
  describe() {
    return () => super.describe(); // left: super
  }
}
function evaluates() {
  return () => eval("this"); // left: eval
}
function rebinds() {
  var arguments = [1];
  return () => arguments[0]; // left: arguments-rebound
}
var atTheTop = () => arguments; // left: nowhere-to-capture
// arrowsmith-ignore
var kept = () => 1; // left: ignored
