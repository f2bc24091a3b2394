// options: assume-arrays
const list = [1, , 3];
const [first, , ...rest] = list, [[deep]] = [[5]];
class Base { constructor(x) { this.x = x; } }
class Derived extends Base { y = 2; }
console.log(Math.min(...rest), [0, ...list].map(String), first, deep, new Derived(1));
