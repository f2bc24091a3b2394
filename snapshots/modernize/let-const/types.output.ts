// options: only=let-const
declare var ambient: number;
export namespace Settings { export var depth = 1; } // left: global
function box<T extends string>(value: T) { return { value }; }
let label = "a";
box(label).value = "b";
export function check(later: (f: () => void) => void) {
  const size = 2;
  let mode = "fast";
  var found: string | null = null; // left: type-would-change
  var unset: number; // left: type-would-change
  let cache: string | null = null;
  later(function () { if (found) found.length; unset; if (!cache) cache = "a"; });
  return mode === "slow" ? size : 0;
}
