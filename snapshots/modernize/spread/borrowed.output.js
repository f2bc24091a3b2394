function gather(list) {
  var rows = [1], more = [2, 3], like = { length: 0 };
  rows.push(...more);
  rows.unshift(...arguments);
  Array.prototype.push.apply(like, more); // left: other-receiver
  Array.prototype.push.apply(list, more); // left: other-receiver
  return [rows, like, list];
}
function task(done) { return async.apply(done, [1]); }
console.log(gather([]));
