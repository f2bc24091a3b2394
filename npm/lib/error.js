'use strict';

/** Why a text or a project could not be done. The message reads `file:line:column: reason`. */
class ArrowsmithError extends Error {
  /** @param {Pick<import('../index').ArrowsmithError, 'kind' | 'reason' | 'file' | 'line' | 'column'>} details */
  constructor({ kind, reason, file, line, column }) {
    const place = [file, line, column].filter((part) => part !== undefined).join(':');
    super(place ? `${place}: ${reason}` : reason);
    this.name = 'ArrowsmithError';
    this.kind = kind;
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

module.exports = { ArrowsmithError };
