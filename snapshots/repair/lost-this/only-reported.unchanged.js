class Feed extends Base {
  constructor() {
    super(function () {}, setTimeout(function () { this.items = []; }));
    this.items = [];
  }

  refresh() {
    load('/feed', function (items) { this.items = items; });
    setTimeout(function again() { this.items.pop(); setTimeout(again); });
    load('/more', function () {
      setTimeout(function () { this.items.pop(); });
    });
  }
}
