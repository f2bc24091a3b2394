// options: only=let-const
import { make } from "package";
var limit = make();
export var count = 0, step = 2;
var name = "a";
export { name };
export function next() { return (count += step) < limit; }
