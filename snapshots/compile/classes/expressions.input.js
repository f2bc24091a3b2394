const Plain = class {};
const Named = class Inner { self() { return Inner; } };
const Counter = class { static start = 1; static next = this.start + 1; };
const withSize = (Base) => class extends Base { size = 2; };
const made = [class { m() { return 1; } }];
console.log(Plain.name, new Named().self() === Named, Counter.name, Counter.next);
console.log(new (withSize(Plain))().size, new made[0]().m());
