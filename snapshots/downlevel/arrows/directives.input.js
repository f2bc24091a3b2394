// eslint-disable-next-line no-invalid-this
function later(a = 1) { return () => this.size + a; }
// eslint-disable-next-line no-undef
const count = (...all) => missing + all.length;
