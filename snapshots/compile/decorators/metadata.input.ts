// options: decorators decorator-metadata
import { log, Store } from "./decorators";
import * as shapes from "./shapes";

interface Options {}
type Id = string;
enum Role { Admin = "admin" }
class User {}

@log
export class Service {
    @log untyped = 1;
    @log id: Id;
    @log role: Role;
    @log nullable: User | null;
    @log mixed: string | number;
    @log square: shapes.flat.Square;

    constructor(store: Store, options?: Options, ...users: User[]) {}

    @log find(a: symbol, b: () => void, c: readonly [1], d = 1): void {}
    @log is(value: unknown): value is User { return true; }
    @log get size(): number { return 1; }
    set size(value) {}
}
