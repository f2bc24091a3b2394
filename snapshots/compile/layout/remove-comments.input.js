// options: remove-comments always-strict
/** Goes. */
class Quiet { m() { /* goes */ return 1; } } // goes
console.log(new Quiet().m());
