function later(f) { console.log(f()); }

function Assigned() {
  var size;

  size = this.size = 1;
  later(() => this.size + size);
}

function Twice() {
  this.size = 2;
  later(() => this.size);
  later(() => this.size * 2);
}

function Branches(kind) {
  if (kind === 1) {
    this.size = 3;
  } else if (kind === 2) {
    this.size = 4;
  } else {
    this.size = 5;
  }
  later(() => this.size);
}

new Assigned(), new Twice(), new Branches(1), new Branches(2), new Branches(3);
