class Store {
  async load(id: string): Promise<Item> {
    // The cache is asked first.
    const item = this.cache[id] || await fetchItem(id);
    return item;
  }
}
