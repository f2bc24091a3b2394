Tree.prototype.count = function () {
  this.size = 0;
  visit.call(this, this.root);
  function visit(node) {
    this.size++;
    if (node.next) visit.call(this, node.next);
  }
  var report = () => { log(this.size); };
  report();
};
