class Store {
  constructor(schema) {
    this.name = 'store';
    this.handlers = { get: () => this.name };
    schema.pre('save', () => this.log());
    it('has a name', () => this.name);
  }
}

function makeApi() {
  this.base = '/api';
  return { url: () => this.base };
}

// At the top of a CommonJS file, `this` is `exports`.
exports.helper = () => 1;
exports.main = () => this.helper();
const facade = { run: () => this.helper() };

app.post('/save', () => this.helper());

// These functions may be called with an object, which their arrows then keep.
defineStep(function () {
  const next = new Step();
  next.input = 1;
  next.run = () => this.input;
  return next;
});

function wrap() {
  const view = { size: 0, grow: () => this.size };
  return view;
}
helpers.push(wrap);
