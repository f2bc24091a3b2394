class Timer extends Object {
  constructor() {
    super();
    const self = this;
    this.ticks = [1, 2].map(function () { return self instanceof Timer; });
  }
}
console.log(new Timer().ticks);
