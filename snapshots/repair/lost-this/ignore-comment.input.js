function Clock() {
  // arrowsmith-ignore
  setTimeout(function () { this.ticks++; });
  setTimeout(function () { this.tocks++; });
}
