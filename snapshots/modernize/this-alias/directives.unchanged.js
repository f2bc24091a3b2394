function Door() {
  // eslint-disable-next-line consistent-this
  var self = this; // left: directive
  this.open = function () { return self; };
}
function join() {
  // eslint-disable-next-line prefer-rest-params
  var parts = [].slice.call(arguments); // left: directive
  return parts.join();
}
