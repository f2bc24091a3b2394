// The loader for webpack, in place of ts-loader. webpack.d.ts describes its options.
'use strict';

const { existsSync } = require('node:fs');
const path = require('node:path');
const { ArrowsmithError, openProject } = require('./index.js');

/** @typedef {import('webpack').LoaderContext<import('./webpack').Options>} Loader */

/** Options of ts-loader that say how to check types or how to be quick, and so change nothing here. */
const NEEDLESS = new Set([
  'transpileOnly',
  'happyPackMode',
  'onlyCompileBundledFiles',
  'experimentalWatchApi',
  'experimentalFileCaching',
  'ignoreDiagnostics',
  'reportFiles',
  'logLevel',
  'logInfoToStdOut',
  'silent',
  'colors',
  'instance',
  'allowTsInNodeModules',
]);

/** Options of tsconfig.json about the files that tsc writes, which is webpack's business here. */
const ABOUT_OUTPUT = new Set(['noEmit', 'noEmitOnError', 'mapRoot', 'out', 'references']);

/**
 * A project reads each file once, so each compilation of a watch opens its own.
 * @type {WeakMap<object, Map<string, import('./index').Project>>}
 */
const projects = new WeakMap();

/**
 * @this {Loader}
 * @param {string} source
 */
function loader(source) {
  let result;
  try {
    result = projectFor(this).compile(source, this.resourcePath);
  } catch (error) {
    if (!(error instanceof ArrowsmithError)) throw error;
    // The fault may be in the configuration, and a watch must notice when it is mended.
    if (error.file) this.addDependency(path.resolve(error.file));
    throw withoutStack(error);
  }
  for (const file of result.dependencies) this.addDependency(file);
  for (const warning of result.warnings) warn(this, warning);
  const map = result.map === null ? undefined : { ...JSON.parse(result.map), sources: [this.resourcePath] };
  this.callback(null, result.code, map);
}

/**
 * @param {Loader} loader
 * @returns {import('./index').Project}
 */
function projectFor(loader) {
  const { configFile = 'tsconfig.json', ...given } = loader.getOptions();
  const wanted = Object.entries(given).filter(([name]) => !NEEDLESS.has(name));
  const options = { ...Object.fromEntries(wanted), sourceMap: Boolean(loader.sourceMap) };
  const tsconfig = findConfig(loader, configFile);
  loader.addDependency(tsconfig);

  // Under thread-loader there is no lasting compilation, and each file opens the project anew.
  const compilation = loader._compilation ?? loader;
  const opened = projects.get(compilation) ?? new Map();
  projects.set(compilation, opened);
  const key = JSON.stringify([tsconfig, options]);
  const project = opened.get(key) ?? openProject(tsconfig, options);
  if (!opened.has(key)) {
    opened.set(key, project);
    for (const warning of project.warnings) if (!ABOUT_OUTPUT.has(warning.option)) warn(loader, warning);
  }
  return project;
}

/**
 * A bare name is looked for from the file's folder upward, and then from webpack's `context`. A package's
 * own configuration is passed over, since what it extends is seldom installed.
 * @param {Loader} loader
 * @param {string} name
 * @returns {string} an absolute path
 */
function findConfig(loader, name) {
  if (typeof name !== 'string') throw new TypeError('option `configFile`: it must be a path, as a string');
  if (path.basename(name) !== name) return path.resolve(loader.rootContext, name);
  const own = upward(path.dirname(loader.resourcePath)).filter((it) => !it.split(path.sep).includes('node_modules'));
  for (const folder of [...own, ...upward(loader.rootContext)]) {
    const file = path.join(folder, name);
    if (existsSync(file)) return file;
    loader.addMissingDependency(file);
  }
  const reason = `found no ${name} in its folder or above; write one, or name it in the option \`configFile\``;
  throw withoutStack(new Error(`${loader.resourcePath}: ${reason}`));
}

/** @type {(folder: string) => string[]} */
const upward = (folder) => (path.dirname(folder) === folder ? [folder] : [folder, ...upward(path.dirname(folder))]);

/**
 * @param {Loader} loader
 * @param {import('./index').ProjectWarning} warning
 */
function warn(loader, { file, line, column, message, code }) {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  loader.emitWarning(withoutStack(new Error(`${place}: ${message} [${code}]`)));
}

/**
 * The stack is ours, and says nothing of the user's code.
 * @type {(error: Error) => Error}
 */
const withoutStack = (error) => Object.assign(error, { hideStack: true });

module.exports = loader;
