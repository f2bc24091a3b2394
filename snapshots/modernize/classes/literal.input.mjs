import { format, inherits } from 'node:util';
import { Readable } from 'node:stream';

export var Point = function (x, y) {
	this.x = x
	this.y = y
}

Point.prototype = {
	constructor: Point,

	// Shared by all.
	unit: 'px',

	toString: function () {
		return format('%d%s', this.x, this.unit)
	}
}

export default function Source() {
	Readable.apply(this, arguments)
}
inherits(Source, Readable)

Object.assign(Source.prototype, {
	_read: function () { this.push(null) }
})
// options: only=classes
