// The plugin for Rollup and Vite. rollup.d.ts describes it.
'use strict';

const { compile } = require('./index.js');

/** @type {typeof import('./rollup').es5} */
const es5 = (options = {}) => {
  if (/** @type {unknown} */ (options.helpers) === 'import') {
    throw new TypeError("option `helpers`: a finished chunk cannot import tslib; use 'inline' or 'none'");
  }
  let buildMinifies = false;
  const plugin = {
    name: 'arrowsmith',
    apply: 'build',

    /** Vite bundles each worker apart, with plugins of its own. */
    config: () => ({ worker: { plugins: () => [{ ...es5(options), config: undefined }] } }),

    /** @param {{ build: { minify: unknown } }} config */
    configResolved(config) {
      buildMinifies = Boolean(config.build.minify);
    },

    /**
     * Rolldown, which Vite 8 bundles with, minifies after every plugin and brings new syntax back.
     * @param {object} output
     */
    outputOptions: (output) => ('minify' in output ? { ...output, minify: false } : null),

    renderChunk: {
      order: 'post',
      /**
       * @this {{ warn(warning: { message: string, pluginCode: string }): void }}
       * @param {string} code
       * @param {{ fileName: string }} chunk
       * @param {{ sourcemap?: unknown }} output
       */
      handler(code, { fileName }, output) {
        // Fields in a chunk are JavaScript's, which are defined rather than assigned.
        const defaults = { minify: buildMinifies, defineClassFields: true };
        const filename = /\.[cm]?js$/.test(fileName) ? fileName : `${fileName}.js`;
        const sourceMap = Boolean(output.sourcemap);
        const result = compile(code, { ...defaults, ...options, filename, sourceMap });
        for (const { line, column, message, code: pluginCode } of result.warnings) {
          this.warn({ message: `${fileName}:${line}:${column}: ${message} [${pluginCode}]`, pluginCode });
        }
        return { code: result.code, map: result.map };
      },
    },
  };
  return plugin;
};

module.exports = { es5 };
