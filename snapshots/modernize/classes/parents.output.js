/*!
 * A licence.
 */

var EventEmitter = require('events').EventEmitter,
    path = require('path');

// It emits `change`.

/**
 * Watches one file.
 */

class Watcher extends EventEmitter {
    constructor (file) {
        super();
        var self = this;
        self.file = path.resolve(file);
    }

    emit (name) {
        return super.emit(
            name,
            this.file
        );
    }
}

/**
 * Expose `Watcher`.
 */

module.exports = Watcher;

// options: only=classes
