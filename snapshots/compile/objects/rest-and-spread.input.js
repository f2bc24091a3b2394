const base = { a: 1, b: { c: 2, d: 3 }, "e-f": 4, 5: 6 }, key = () => "a", on = false;

console.log({ ...base }, { z: 0, ...base, a: 2, ...(on && { y: 1 }), ...null, ...1 });
console.log({
    ...base,
    // Leads `on`.
    on,
    first: 1,
    second: 2, // Trails `second`.
    key,
});

const { [key()]: one, b: { c, ...inner }, 'e-f': four, 5: six, ...others } = base;
console.log(one, c, inner, four, six, others);

function render({ a, ...props } = base) {
    return [a, props];
}
const pick = ({ a, ...props }) => props;
console.log(render(), pick({ a: 1, z: 2 }));

let first, remaining;
console.log(({ a: first, ...remaining } = base) === base, first, remaining);
