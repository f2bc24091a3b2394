function Panel(kind) {
  // The first line.
  var title = "a",
      body = "b";
  // for short
  var sizes = {
    small: 1
  };

  on((first,
      second) => {
    return this.draw(first,
                     second);
  });
  this.draw(title,
            body);
  switch (kind) {
    case 1:
      return (() => { this.draw(sizes); })();
  }
  var value = (() => {
    this.draw();
  })();
  on(() => { this.draw(); });
  on(/** @type {Handler} */ (() => { this.draw(); }));
}
