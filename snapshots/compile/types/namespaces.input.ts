// Leads the namespace.
namespace App.Shapes {
    export const sides = 4, corners = sides;
    export let count: number;
    export declare let given: number;
    export interface Shape {}

    /** Counts. */
    export function add(shape: Shape) {
        count += given;
        return { sides, count };
    }
    export class Square {}
    export enum Kind { Flat }
    export namespace Inner { export const { half, rest = 1 } = split(sides); }
    export import half = Inner.half;
    import Unused = Inner.half;
    import Used = Kind.Flat;
    for (count of [Used]) add(new Square());
}
namespace App.Shapes {
    export const again = add(sides);
    function hides(Shapes) {}
}
namespace Types { export type Id = string; }

class Point {}
namespace Point { export const origin = new Point(); }

import Shapes = App.Shapes;
