// @ts-check
function report(kind) {
  var mode = "short";
  var isLeft = kind === "left";
  var size = kind.length;
  if (isLeft && kind === "right") return size;
  return mode === "long";
}
