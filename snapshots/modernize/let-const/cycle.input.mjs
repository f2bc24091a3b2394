// options: only=let-const
import { make } from "./other.mjs";
export var shared = 1; // left: import-cycle
var limit = 2; // left: used-before-set
var seen = [];
var own = make();
export function next() { seen.push(limit); }
