@sealed
export default class Cart {
  @logged add(@required item: Item) {}
  static empty() { return new Cart(); }
}
