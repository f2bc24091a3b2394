// The options of rewriteProject become the arguments of the command line.
'use strict';

/**
 * A kind of value, and how it is written. `=` keeps a value that starts with a dash from being a flag.
 * @typedef {{ expected: string, fits(value: unknown): boolean, write(flag: string, value: any): string[] }} Kind
 */

/** @type {(value: unknown) => value is string} */
const isText = (value) => typeof value === 'string' && !value.includes('\0');
/** @type {(value: unknown) => value is string[]} */
const isList = (value) => Array.isArray(value) && value.every(isText);
/** @type {Kind['write']} */
const writeValue = (flag, value) => [`${flag}=${value}`];

/** @type {Kind} */
const TEXT = { expected: 'a string', fits: isText, write: writeValue };
/** @type {Kind} */
const COUNT = { expected: 'a whole number', fits: (it) => Number.isSafeInteger(it) && Number(it) >= 0, write: writeValue };
/** @type {Kind} One that can also turn off what arrowsmith.json turns on. */
const SETTING = { expected: 'true or false', fits: (it) => typeof it === 'boolean', write: writeValue };
/** @type {Kind} */
const SWITCH = { ...SETTING, write: (flag, isOn) => (isOn ? [flag] : []) };
/** @type {Kind} */
const LIST = {
  expected: 'an array of strings',
  fits: isList,
  write: (flag, /** @type {string[]} */ values) => values.map((value) => `${flag}=${value}`),
};
/** @type {Kind} On the command line, to name none is to take all, which an empty array does not mean. */
const CHOICE = { ...LIST, expected: 'an array of at least one string', fits: (it) => isList(it) && it.length > 0 };
/** @type {Kind} */
const TABLE = {
  expected: 'an object of strings',
  fits: (it) => typeof it === 'object' && it !== null && !Array.isArray(it) && isList(Object.entries(it).flat()),
  write: (flag, table) => Object.entries(table).map(([name, value]) => `${flag}=${name}=${value}`),
};

/** @typedef {Record<string, [flag: string, kind: Kind]>} Flags */

/** @type {Flags} */
const SHARED = {
  write: ['--write', SWITCH],
  outDir: ['--out-dir', TEXT],
  check: ['--check', SWITCH],
  verify: ['--verify', TEXT],
  verifyTimeout: ['--verify-timeout', COUNT],
  explain: ['--explain', SWITCH],
  only: ['--only', CHOICE],
  skip: ['--skip', LIST],
  exclude: ['--exclude', LIST],
  noIgnore: ['--no-ignore', SWITCH],
  config: ['--config', TEXT],
  noConfig: ['--no-config', SWITCH],
  jobs: ['--jobs', COUNT],
};
/** @type {Flags} */
const ARROWS = { arrowParens: ['--arrow-parens', TEXT] };
/** @type {Flags} */
const LAYOUT = { alias: ['--alias', TABLE], roots: ['--root', LIST] };

/** @type {Record<string, Flags>} */
const FLAGS = {
  modernize: {
    ...SHARED,
    ...ARROWS,
    ...LAYOUT,
    keepPublic: ['--keep-public', SETTING],
    with: ['--with', LIST],
    dropNames: ['--drop-names', SETTING],
    keepCallees: ['--keep-callee', LIST],
    provenOnly: ['--proven-only', SETTING],
  },
  downlevel: SHARED,
  repair: { ...SHARED, ...ARROWS, ...LAYOUT },
};

/**
 * @param {string} command
 * @param {Record<string, unknown>} options
 * @returns {string[]}
 */
function argumentsFor(command, { paths = ['.'], ...options }) {
  if (!Object.hasOwn(FLAGS, command)) {
    throw new TypeError(`rewriteProject: the command must be one of ${Object.keys(FLAGS).join(', ')}`);
  }
  const flags = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (!Object.hasOwn(FLAGS[command], name)) throw new TypeError(`option \`${name}\`: ${command} has no such option`);
    const [flag, kind] = FLAGS[command][name];
    check(name, kind, value);
    return kind.write(flag, value);
  });
  check('paths', CHOICE, paths);
  // A dash alone would mean standard input.
  const named = /** @type {string[]} */ (paths).map((path) => (path === '-' ? './-' : path));
  return [command, '--format=json', '--color=never', ...flags, '--', ...named];
}

/** @type {(name: string, kind: Kind, value: unknown) => void} */
function check(name, kind, value) {
  if (!kind.fits(value)) throw new TypeError(`option \`${name}\`: it must be ${kind.expected}`);
}

module.exports = { FLAGS, argumentsFor };
