function later(f) { console.log(f()); }

function Assigned() {
  var self, size;

  self = this;
  size = this.size = 1;
  later(function () { return self.size + size; });
}

function Twice() {
  var self = this;
  this.size = 2;
  later(function () { return self.size; });
  var self = this;
  later(function () { return self.size * 2; });
}

function Branches(kind) {
  if (kind === 1) {
    var self = this;
    this.size = 3;
  } else if (kind === 2) {
    this.size = 4;
    self = this;
  } else {
    var self = this;

    this.size = 5;
  }
  later(function () { return self.size; });
}

new Assigned(), new Twice(), new Branches(1), new Branches(2), new Branches(3);
