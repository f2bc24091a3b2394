class Panel {
  open() {
    return function () { return this.addedElsewhere; }.bind(this); // left: type-would-change
  }
  close() {
    return function (this: Panel) { return this.open(); }.bind(this); // left: this-parameter
  }
}
