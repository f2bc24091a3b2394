#!/usr/bin/env node
// Writes tsc's output beside each input under snapshots/compile/. Run `npm install` first.
//
// The output goes to `name.output.js`, which `compile` must match. In differences/, where we
// differ on purpose, it goes to `name.tsc.js`.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const VERSION = '5.9.3';
const ROOT = path.join(__dirname, '..', 'snapshots', 'compile');
const INPUT = /\.input\.[jt]sx?$/;

/** The reference: `compile --helpers none`. */
const DEFAULTS = {
  target: ts.ScriptTarget.ES5,
  module: ts.ModuleKind.ESNext,
  newLine: ts.NewLineKind.LineFeed,
  downlevelIteration: true,
  noEmitHelpers: true,
};

/**
 * What each word of an `// options:` line means to tsc.
 * @type {Record<string, object>}
 */
const OPTIONS = {
  'always-strict': { alwaysStrict: true },
  'assume-arrays': { downlevelIteration: false },
  decorators: { experimentalDecorators: true },
  'decorator-metadata': { emitDecoratorMetadata: true },
  'define-class-fields': { useDefineForClassFields: true },
  'import-helpers': { importHelpers: true },
  'preserve-jsx': { jsx: 'preserve' },
  'remove-comments': { removeComments: true },
  'verbatim-module-syntax': { verbatimModuleSyntax: true },
};

/**
 * @param {string} file An input, relative to `ROOT`.
 * @returns {void}
 */
function regenerate(file) {
  const text = fs.readFileSync(path.join(ROOT, file), 'utf8');
  const compilerOptions = { ...DEFAULTS };
  for (const word of /^\/\/ options: (.*)/m.exec(text)?.[1].split(' ') ?? []) {
    if (!OPTIONS[word]) throw new Error(`${file}: unknown option ${word}`);
    Object.assign(compilerOptions, OPTIONS[word]);
  }
  const { outputText } = ts.transpileModule(text, { fileName: file, compilerOptions });
  const suffix = path.dirname(file) === 'differences' ? '.tsc.js' : '.output.js';
  fs.writeFileSync(path.join(ROOT, file.replace(INPUT, suffix)), outputText);
}

if (ts.version !== VERSION) throw new Error(`this needs typescript ${VERSION}, not ${ts.version}: run npm install`);
const inputs = fs.readdirSync(ROOT, { recursive: true, encoding: 'utf8' }).filter((file) => INPUT.test(file));
inputs.forEach(regenerate);
console.log(`wrote ${inputs.length} snapshots`);
