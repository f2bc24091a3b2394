class Cart {
    @logged add(item) {}
}
