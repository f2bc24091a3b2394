function Door(rows) {
  const size = rows.length;
  let open;
  const first = 1;
  // the door
  let last;
  let shut;
  const label = () => this.name;
  rows.forEach(() => { open = this.size = this.n = size; });
  this.all = [open, first, last, shut, label()];
}
console.log(new Door([1]));
