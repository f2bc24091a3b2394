const state = { counts: { a: 0 }, size: 2 }, read = (what) => (console.log(what), state);
let power = 2 ** 3 ** 2, flag = null;

flag ??= (1 + 1) ** -1;
flag &&= flag * 2;
state.size ||= 9;
read("or").counts[read("key").size] ||= 1;
read("nullish").counts.b ??= 2;
power **= 0.5;
read("power").size **= 3;

function cached(holder) {
    return holder.inner.value ??= holder.counts?.a;
}
console.log(power, flag, state, cached({ inner: {}, counts: { a: 2 } }));
