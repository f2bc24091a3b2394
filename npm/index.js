// The library. index.d.ts describes it.
'use strict';

const { loadAddon } = require('./lib/addon.js');
const { ArrowsmithError } = require('./lib/error.js');

/** @type {typeof import('./index').modernize} */
const modernize = (code, options) => call('modernize', code, options);

/** @type {typeof import('./index').downlevel} */
const downlevel = (code, options) => call('downlevel', code, options);

/** @type {typeof import('./index').repair} */
const repair = (code, options) => call('repair', code, options);

/** @type {typeof import('./index').compile} */
const compile = (code, options) => call('compile', code, options);

/**
 * @template Result
 * @param {string} name
 * @param {string} code
 * @param {{ filename?: string }} [options]
 * @returns {Result}
 */
function call(name, code, options = {}) {
  if (typeof code !== 'string') {
    throw new TypeError(`${name}: the code must be a string; read a file with the encoding 'utf8'`);
  }
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${name}: the options must be an object, such as { filename: 'app.ts' }`);
  }
  refuseLoneSurrogate(code, options.filename);
  const result = JSON.parse(loadAddon().call(name, code, JSON.stringify(options)));
  if (result.error?.kind === 'usage') throw new TypeError(result.error.reason);
  if (result.error) throw new ArrowsmithError({ ...result.error, file: options.filename });
  return result;
}

/**
 * On its way to the addon, it would silently become U+FFFD.
 * @param {string} code
 * @param {string | undefined} file
 */
function refuseLoneSurrogate(code, file) {
  const index = code.search(/\p{Surrogate}/u);
  if (index < 0) return;
  const lines = code.slice(0, index).split(/\r\n?|\n/);
  const column = [...lines[lines.length - 1]].length + 1;
  const reason = 'half of a surrogate pair is not text; write it as a \\u escape';
  throw new ArrowsmithError({ kind: 'encoding', reason, file, line: lines.length, column });
}

module.exports = { modernize, downlevel, repair, compile, ArrowsmithError };
