export function Menu(this: any) { this.items = []; } // left: type-would-change
Menu.prototype.open = function () {};
// options: only=classes
