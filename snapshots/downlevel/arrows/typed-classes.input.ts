class Menu<T> extends Dialog {
  open = false;
  toggle = () => { this.open = !this.open; };
  pick: (item: T) => void = (item) => {
    later(() => this.show(item));
  };
  static make = <U>(item: U) => new this<U>(item);
  constructor() {
    super(() => this.open);
    this.toggle();
  }
}
class Either extends Dialog {
  constructor(wide: boolean) {
    if (wide) super(() => this);
    else super();
  }
}
