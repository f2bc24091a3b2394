class Menu<T> extends Dialog {
  open = false;
  toggle = (function (_this) { return function () { _this.open = !_this.open; }; })(this);
  pick: (item: T) => void = (function (_this) { return function (item) {
    later(function () { return _this.show(item); });
  }; })(this);
  static make = (function (_this) { return function <U>(item: U) { return new _this<U>(item); }; })(this);
  constructor() {
    var _this: this;
    super(function () { return _this.open; });
    _this = this;
    this.toggle();
  }
}
class Either extends Dialog {
  constructor(wide: boolean) {
    var _this: any;
    if (wide) _this = super(function () { return _this; });
    else _this = super();
  }
}
