class Tracker {
  moves = 0;
  onMove() { this.moves++; }
  start() { document.addEventListener('mousemove', this.onMove); }
  stop() { document.removeEventListener('mousemove', this.onMove); }
}
