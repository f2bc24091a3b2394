/*!
 * A licence.
 */

var EventEmitter = require('events').EventEmitter,
    path = require('path');

/**
 * Watches one file.
 */

class Watcher extends EventEmitter {
    // It emits `change`.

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
