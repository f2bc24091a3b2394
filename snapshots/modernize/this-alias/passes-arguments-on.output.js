function Request(done) {
  this.done = done;
  this.callback = (...args) => {
    if (args.length > 1) this.done.apply(this, args);
  };
  this.relay = (...args) => {
    this.done.apply(this, args);
  };
}
var request = new Request((a, b) => { console.log(a, b); });
request.callback(1, 2);
request.relay(3);
