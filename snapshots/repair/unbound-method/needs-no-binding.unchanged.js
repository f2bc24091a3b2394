class Socket extends Emitter {
  constructor(element, model) {
    super();
    this.count = 0;
    setTimeout(this.greet);
    setTimeout(this.definedElsewhere);
    setInterval(this.stopTimer);
    [1].forEach(this.add, this);
    this.on('data', this.add).on('end', this.add);
    model.on('change', this.add, this);
    element.addEventListener('click', this.toggle);
  }

  greet() { console.log('hello'); }
  stopTimer() { clearInterval(this); }
  add() { this.count++; }
  toggle() { this.classList.toggle('open'); }
}
