// options: only=let-const
import { make } from "package";
const limit = make();
export let count = 0;
export const step = 2;
const name = "a";
export { name };
export function next() { return (count += step) < limit; }
