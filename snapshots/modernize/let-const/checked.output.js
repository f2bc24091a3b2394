// @ts-check
function report(kind) {
  let mode = "short";
  let isLeft = kind === "left";
  const size = kind.length;
  if (isLeft && kind === "right") return size;
  return mode === "long";
}
