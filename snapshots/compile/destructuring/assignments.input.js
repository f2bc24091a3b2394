let a = 1, b = 2, target = {}, pair = { a: 5, pair: 6 };
[a, b] = [b, a];
({ a: target.x, b = 9 } = pair);
const whole = ([target.y] = [7, 8]);
({ pair, a } = pair);
console.log(a, b, target, whole, pair);
