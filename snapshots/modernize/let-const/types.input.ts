// options: only=let-const
declare var ambient: number;
export namespace Settings { export var depth = 1; } // left: global
function box<T extends string>(value: T) { return { value }; }
var label = "a";
box(label).value = "b";
export function check(later: (f: () => void) => void) {
  var size = 2;
  var mode = "fast";
  var found: string | null = null; // left: type-would-change
  var unset: number; // left: type-would-change
  var cache: string | null = null;
  later(function () { if (found) found.length; unset; if (!cache) cache = "a"; });
  return mode === "slow" ? size : 0;
}
