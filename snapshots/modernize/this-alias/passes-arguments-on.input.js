function Request(done) {
  var self = this;
  this.done = done;
  this.callback = function () {
    if (arguments.length > 1) self.done.apply(self, arguments);
  };
  this.relay = function () {
    this.done.apply(this, arguments);
  }.bind(this);
}
var request = new Request(function (a, b) { console.log(a, b); });
request.callback(1, 2);
request.relay(3);
