// options: decorators
import { inject, log, sealed } from "./decorators";

/** Leads the class. */
@sealed
@log({ level: 1 }) // Trails a decorator.
export class Cart extends Base {
    @log static count = Cart.start();
    /** Leads the field. */
    @log @sealed items = [];
    @log "no value";
    @log [key()]() {}

    constructor(@inject("store") private store, @inject(Cart) @log other: Cart) {
        super();
    }

    add(@log item) { return new Cart(item); }
    get total() { return 0; }
    @log set total(@log value) {}
}

namespace Shop {
    @sealed export class Till {}
}

@sealed
export default class {}
