// @ts-check
function Shape() { this.sides = 0; } // left: child-stays
Shape.prototype.area = function () { return 0; };

function Blob() { Shape.call(this); } // left: type-would-change
Blob.prototype = Object.create(Shape.prototype);
Blob.prototype.constructor = Blob;
Blob.prototype.area = function () { return "large"; };

/** @param {number} rate */
function Till(rate) { this.rate = rate; }
/** @param {number} net */
Till.prototype.tax = function (net) { return net * this.rate; };
