export class Registry {
  static all = [];
  static {
    this.all.push("first");
  }
}
