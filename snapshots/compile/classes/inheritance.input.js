class Animal {
  constructor(name, ...tricks) { this.name = name; this.tricks = tricks; }
  speak(...words) { return [this.name, ...words].join(" "); }
  static create(name) { return new this(name); }
}
class Silent extends Animal {}
class Tagged extends Animal {
  tag = 7;
  // The constructor made for the field takes this comment.
}
class Named extends Animal {
  constructor() { super("named"); }
}
class Dog extends Animal {
  legs = 4;
  constructor(name) {
    // Leads the call.
    super(name, "sit");
    this.bark = () => super.speak("woof");
    if (!name) return;
    this.known = true;
  }
  speak(...words) { return super.speak(...words) + "!" + super.missing?.(); }
  static create() { return super.create("rex"); }
}
class Late extends Animal {
  constructor(name) {
    const upper = name.toUpperCase();
    super(upper);
    this.kind = new.target.name;
  }
}
console.log(new Silent("s").speak(), new Tagged("t").tag, new Named().name, new Late("l"));
console.log(Dog.create().speak("hi"), new Dog("").bark(), new Dog("d") instanceof Animal);
