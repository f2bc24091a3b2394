class Panel {
  constructor(bus, element) {
    this.name = 'panel';
    this.$rows = $('tr');
    this.cells = $('td');
    bus.on('ping', function () { this.emit('pong'); });
    element.addEventListener('click', function () { this.classList.toggle('open'); });
    $('li').each(function () { $(this).hide(); });
    this.$rows.filter(function (index) { return this.name; });
    this.cells.map(function (index) { return this.name; });
    [1].map(function (n) { return n * this.by; }, { by: 2 });
    JSON.parse('{}', function (key) { return this[key]; });
    Promise.resolve().bind(bus).then(function () { return this.name; });
    cy.wrap(1).as('one').then(function () { return this.one; });
  }
}
