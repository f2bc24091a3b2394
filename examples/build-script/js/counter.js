function Counter(step = 1) {
  this.count = 0;
  this.tick = () => (this.count += step);
}
