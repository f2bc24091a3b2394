import Emitter from "events";
import util, { inherits } from "util";

/**
 * A lamp.
 *
 * @constructor
 * @extends {Emitter}
 * @param {number} watts How bright it is,
 *     at most.
 * @param {string} [shade]
 * @api
 */
function Lamp(watts, shade) {
  Emitter.call(this, /** @type {Object} */ (shade));
  this.watts = watts;
}

// A lamp says when it burns out.
inherits(Lamp, Emitter);

// eslint-disable-next-line no-unused-vars
Lamp.prototype.cost = function (hours) { return util.format(this.watts); };

/** @constructor @param {string} text */
const Sign = function (text) { this.text = text; };
Sign.prototype = /** @lends Sign.prototype */ {
  constructor: Sign,
  /** Shows it. */
  show: function () { return this.text; },
};

/** @constructor */
function Plug() {}
Plug.prototype.pull = function () {};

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
function Bell() { Emitter.call(this); }
// It says when it rings.
inherits(Bell, Emitter);
