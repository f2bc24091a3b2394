// The library. index.d.ts describes it.
'use strict';

const { loadAddon } = require('./lib/addon.js');
const { checkCode, checkOptions, unwrap } = require('./lib/calls.js');
const { compileProject, openProject } = require('./lib/compile-project.js');
const { ArrowsmithError } = require('./lib/error.js');
const { rewriteProject } = require('./lib/rewrite-project.js');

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
  checkOptions(name, options);
  checkCode(name, code, options.filename);
  return unwrap(loadAddon().call(name, code, JSON.stringify(options)));
}

module.exports = { modernize, downlevel, repair, compile, rewriteProject, compileProject, openProject, ArrowsmithError };
