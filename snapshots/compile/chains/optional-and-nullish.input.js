const user = { name: "ann", tags: null, greet() { return this.name; }, nested: { get() { return this.n; }, n: 0 } };
const none = undefined;
const pick = (value) => value.nested?.n ?? "fallback";
function describe(key = user.tags?.[0]) {
  return user
    ?.nested
    .get?.() ?? key;
}
console.log(none?.a.b.c, user.greet?.(), (user?.greet)(), none?.(), pick(user), pick({}), describe());
console.log(delete none?.a, delete user?.tags, !user?.tags, (none ?? 1) + 1);
