// What every call does on its way to the addon, and back.
'use strict';

const { ArrowsmithError } = require('./error.js');

/**
 * @param {string} name of the function that the user called
 * @param {unknown} options
 */
function checkOptions(name, options) {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${name}: the options must be an object`);
  }
}

/**
 * @param {string} name of the function that the user called
 * @param {string} what
 * @param {unknown} path
 */
function checkPath(name, what, path) {
  if (typeof path !== 'string') throw new TypeError(`${name}: ${what} must be a path, as a string`);
}

/**
 * @param {string} name of the function that the user called
 * @param {unknown} code
 * @param {string | undefined} file
 */
function checkCode(name, code, file) {
  if (typeof code !== 'string') {
    throw new TypeError(`${name}: the code must be a string; read a file with the encoding 'utf8'`);
  }
  // On its way to the addon, it would silently become U+FFFD.
  const index = code.search(/\p{Surrogate}/u);
  if (index < 0) return;
  const lines = code.slice(0, index).split(/\r\n?|\n/);
  const column = [...lines[lines.length - 1]].length + 1;
  const reason = 'half of a surrogate pair is not text; write it as a \\u escape';
  throw new ArrowsmithError({ kind: 'encoding', reason, file, line: lines.length, column });
}

/**
 * Returns the result in the addon's answer, or throws its error.
 * @template Result
 * @param {string} json
 * @returns {Result}
 */
function unwrap(json) {
  const result = JSON.parse(json);
  if (result.error?.kind === 'option') throw new TypeError(result.error.reason);
  if (result.error) throw new ArrowsmithError(result.error);
  return result;
}

module.exports = { checkOptions, checkPath, checkCode, unwrap };
