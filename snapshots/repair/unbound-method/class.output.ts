class Bell {
  private volume = 5;
  static count = 0;

  ring(): void { console.log(this.volume); }
  #mute() { this.volume = 0; }
  static reset() { this.count = 0; }

  later(notes: string[]) {
    setTimeout(this.ring.bind(this), 0);
    notes.forEach(this.ring.bind(this) as () => void);
    fetch('/bell').then(this.ring.bind(this), this.#mute.bind(this));
    window.addEventListener('focus', this.ring.bind(this));
    setTimeout(Bell.reset.bind(Bell));
  }
}

class Alarm extends Bell {
  snooze() { setTimeout(this.ring.bind(this), 1000); }
}
