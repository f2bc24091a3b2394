/*! A licence. */
import Default, { used } from "./values";
import "./effect";
/** The implementation. */
export function parse(text /* typed */, options) {
    var size = options.size;
    used.count++;
    return new (Default())((size + ambient) * 2, function () { return ({ size: size }); });
}
export { used };
