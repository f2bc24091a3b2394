Tree.prototype.count = function () {
  this.size = 0;
  visit(this.root);
  function visit(node) {
    this.size++;
    if (node.next) visit(node.next);
  }
  var report = function () { log(this.size); };
  report();
};
