// options: import-helpers
import { Base } from "./base";
export class Derived extends Base {}
export const [first] = [...Base.all()?.items];
