// options: only=spread
"use strict";
function count() { return arguments.length; }
function who() { return this; }
var made = 0, a = { who: who }, b = { get fresh() { return { n: ++made, who: who }; } };
function lists(given, flag) {
  var early = count.apply(undefined, late); // left: maybe-not-array
  var late = [1], changed = [1];
  if (flag) { var sometimes = [1]; } else changed = null;
  return [
    early,
    count.apply(undefined, given), // left: maybe-not-array
    count.apply(undefined, sometimes), // left: maybe-not-array
    count.apply(undefined, changed), // left: maybe-not-array
    count.apply(undefined, { length: 2 }), // left: maybe-not-array
  ];
}
console.log(
  lists(),
  a.who.apply(made, [1]), // left: other-receiver
  a.who.apply(undefined, [1]), // left: other-receiver
  who.apply(null, [1]), // left: other-receiver
  b.fresh.who.apply(b.fresh, [1]).n, // left: other-receiver
  a.who.apply(/* again */ a, [1]) === a, // left: comment-in-the-way
  eval.apply(undefined, ["typeof lists"]), // left: eval
);
