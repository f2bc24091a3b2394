class Timer extends Object {
  constructor() {
    super();
    this.ticks = [1, 2].map(() => this instanceof Timer);
  }
}
console.log(new Timer().ticks);
