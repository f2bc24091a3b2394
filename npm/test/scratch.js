// A folder outside the checkout in which `arrowsmith` is this package.
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const acorn = require('acorn');

const root = path.join(__dirname, '..');

function scratch(t, files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arrowsmith-')));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(root, path.join(folder, 'node_modules', 'arrowsmith'));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** The JavaScript blocks of a page, each with its `title="…"` if it has one. */
function examplesOf(page) {
  const blocks = fs.readFileSync(path.join(root, page), 'utf8').matchAll(/^```js(?: title="(.+)")?\n([^]*?)^```/gm);
  return Array.from(blocks, ([, title, code]) => ({ title, code }));
}

/** The configuration files that the manual shows, by name. */
const RECIPES = Object.fromEntries(examplesOf('../docs/bundlers.md').map(({ title, code }) => [title, code]));

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const tool = (cwd, name, ...args) => node(cwd, path.join(root, 'node_modules', '.bin', name), ...args);

/** The text of each file, by its path within `folder`. */
function filesUnder(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
}

/** For a bundle of the TypeScript sample. A minifier keeps the lines of a trace, but not its columns. */
function assertRunsAsEs5(folder) {
  acorn.parse(fs.readFileSync(path.join(folder, 'dist/app.js'), 'utf8'), { ecmaVersion: 5 });
  const { stdout, stderr } = node(folder, '--enable-source-maps', 'dist/app.js');
  assert.equal(stdout, 'total 5 2\n');
  assert.match(stderr, /cannot pay 5\n.*src\/cart\.ts:6:\d+\)\n.*src\/main\.ts:5:\d+\)/);
}

/** How often the event loop turned while `start`'s promise was pending. A call that blocks lets it make no turn. */
async function turnsDuring(start) {
  let turns = 0;
  let next = setImmediate(function turn() {
    turns += 1;
    next = setImmediate(turn);
  });
  const result = await start().finally(() => clearImmediate(next));
  return { result, turns };
}

module.exports = { RECIPES, root, scratch, examplesOf, node, tool, filesUnder, assertRunsAsEs5, turnsDuring };
