function Clock() {
  // arrowsmith-ignore
  setTimeout(function () { this.ticks++; });
  setTimeout(() => { this.tocks++; });
}
