const source = () => ({ a: 1, b: { c: 2 }, "x-y": 3, list: new Set([4, 5, 6]) });
const {
  // Leads `a`.
  a, // trails `a`
  b: { c },
  missing = a + c,
  ["x-" + "y"]: computed,
  list: [four, ...others],
} = source();
function area({ width, height = width }, [scale] = [1], ...[unit]) { return width * height * scale + unit; }
try { null.x; } catch ({ label }) { console.log(label); }
console.log(a, c, missing, computed, four, others, area({ width: 2 }, undefined, "m"));
