import { format } from 'node:util';
import { Readable } from 'node:stream';

export class Point {
	constructor(x, y) {
		this.x = x
		this.y = y
	}

	toString() {
		return format('%d%s', this.x, this.unit)
	}
}

// Shared by all.
Point.prototype.unit = 'px'

export default class Source extends Readable {
	_read() { this.push(null) }
}
// options: only=classes
