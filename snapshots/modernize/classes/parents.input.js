/*!
 * A licence.
 */

var EventEmitter = require('events').EventEmitter,
    util = require('util'),
    path = require('path');

/**
 * Expose `Watcher`.
 */

module.exports = Watcher;

/**
 * Watches one file.
 */

function Watcher (file) {
    var self = this;
    EventEmitter.call(this);
    self.file = path.resolve(file);
}

// It emits `change`.
util.inherits(Watcher, EventEmitter);

Watcher.prototype.emit = function (name) {
    return EventEmitter.prototype.emit.call(this,
        name,
        this.file
    );
};
// options: only=classes
