class Bell {
  private volume = 5;
  static count = 0;

  ring(): void { console.log(this.volume); }
  #mute() { this.volume = 0; }
  static reset() { this.count = 0; }

  later(notes: string[]) {
    setTimeout(this.ring, 0);
    notes.forEach(this.ring as () => void);
    fetch('/bell').then(this.ring, this.#mute);
    window.addEventListener('focus', this.ring);
    setTimeout(Bell.reset);
  }
}

class Alarm extends Bell {
  snooze() { setTimeout(this.ring, 1000); }
}
