// Real builds, with the configurations that the manual shows.
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const acorn = require('acorn');
const { root, scratch, examplesOf } = require('./scratch.js');

const CONFIGS = examplesOf('../docs/node-library.md').filter(({ title }) => title);
const PROJECT = {
  ...Object.fromEntries(CONFIGS.map(({ title, code }) => [title, code])),
  'package.json': '{ "name": "app" }',
  'src/main.js': `import { Cart } from './cart.js';
const cart = new Cart(...[2, 3]);
const total = cart.total();
console.log(\`total \${total}\`, { total });
cart.pay();
`,
  'src/cart.js': `export class Cart {
  constructor(...prices) { this.prices = prices; }
  total() { return this.prices.reduce((sum, price) => sum + price, 0); }
  pay() {
    throw new Error(\`cannot pay \${this.total()}\`);
  }
}
`,
};

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const tool = (cwd, name, ...args) => node(cwd, path.join(root, 'node_modules', '.bin', name), ...args);

for (const [command, minified] of [
  ['rollup --config', false],
  ['vite build', true],
  ['vite build --minify false', false],
  ['vite build --minify terser', true],
]) {
  test(`${command} gives ES5 whose stack traces lead to the source`, (t) => {
    const folder = scratch(t, PROJECT);
    const build = tool(folder, ...command.split(' '));
    assert.equal(build.status, 0, build.stderr);
    const code = fs.readFileSync(path.join(folder, 'dist/app.js'), 'utf8');
    acorn.parse(code, { ecmaVersion: 5 });
    assert.equal(!/\n[ \t]+\S/.test(code), minified);

    const { stdout, stderr } = node(folder, '--enable-source-maps', 'dist/app.js');
    assert.equal(stdout, 'total 5 { total: 5 }\n');
    assert.match(stderr, /cannot pay 5\n.*src\/cart\.js:5:11\)\n.*src\/main\.js:5:6\)/);
  });
}

test('syntax with no ES5 form fails the build, and a warning is passed on', (t) => {
  const build = (code) => tool(scratch(t, { ...PROJECT, 'src/main.js': code }), 'rollup', '--config');
  const failed = build('console.log(1n);');
  assert.equal(failed.status, 1);
  assert.match(failed.stderr, /app\.js:\d+:\d+: .*BigInt/);
  assert.match(build('console.log(class extends Array {});').stderr, /app\.js:\d+:\d+: .*Array/);
});
