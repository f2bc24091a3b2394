// options: verbatim-module-syntax
import { unused, type Marked } from "./values";
import type { Only } from "./types";
export { type Marked, unused };
