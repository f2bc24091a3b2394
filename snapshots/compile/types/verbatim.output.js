// options: verbatim-module-syntax
import { unused } from "./values";
export { unused };
