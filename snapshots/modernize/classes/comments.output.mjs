import Emitter from "events";
import util from "util";

// A lamp says when it burns out.

/**
 * A lamp.
 *
 * @extends {Emitter}
 * @api
 */
class Lamp extends Emitter {
  /**
   * @param {number} watts How bright it is,
   *     at most.
   * @param {string} [shade]
   */
  constructor(watts, shade) {
    super(/** @type {Object} */ (shade));
    this.watts = watts;
  }

  // eslint-disable-next-line no-unused-vars
  cost(hours) { return util.format(this.watts); }
}

class Sign {
  /** @param {string} text */
  constructor(text) { this.text = text; }

  /** Shows it. */
  show() { return this.text; }
}

class Plug {
  pull() {}
}

// eslint-disable-next-line no-unused-vars
function Link(host, spare) { // left: directive
  this.host = host;
}
Link.prototype.open = function () {};

function Pipe() {} // left: directive
/* eslint-disable no-console */
Pipe.prototype.log = function () {};
/* eslint-enable no-console */
Pipe.size = 1;
Pipe.prototype.end = function () {};

// A bell.
// It says when it rings.
class Bell extends Emitter {
  constructor() { super(); }
}
