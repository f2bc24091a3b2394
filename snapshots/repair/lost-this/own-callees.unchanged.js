function setTimeout(callback) { callback.call(scheduler); }

class List {
  forEach(callback) { callback.call(this.cursor); }

  walk(requestAnimationFrame, fs) {
    setTimeout(function () { this.queue.pop(); });
    requestAnimationFrame(function () { this.frame++; });
    fs.open('a', function () { this.close(); });
    this.forEach(function () { this.advance(); });
  }
}
