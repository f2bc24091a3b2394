// Real builds, with the configurations that the manual shows.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const vm = require('node:vm');
const acorn = require('acorn');
const { RECIPES, scratch, node, tool, filesUnder } = require('./scratch.js');

const PROJECT = {
  ...RECIPES,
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
  assert.match(build('console.log(class extends Array {});').stderr, /app\.js:\d+:\d+: .*Array.*\[extends-built-in\]/);
});

test("Vite's workers are lowered too, nested ones and inline ones as well", (t) => {
  const worker = (name) => `class Job { run = (...parts) => postMessage(\`${name} \${parts}\`); }\nnew Job().run(1, 2);\n`;
  const folder = scratch(t, {
    ...PROJECT,
    'src/main.js': "import Outer from './outer.js?worker';\nimport Inline from './inline.js?worker&inline';\nnew Outer(), new Inline();",
    'src/outer.js': `import Inner from './inner.js?worker';\n${worker('outer')}globalThis.start = () => new Inner();`,
    'src/inner.js': worker('inner'),
    'src/inline.js': worker('inline'),
  });
  const build = tool(folder, 'vite', 'build');
  assert.equal(build.status, 0, build.stderr);
  const chunks = Object.entries(filesUnder(path.join(folder, 'dist'))).filter(([name]) => name.endsWith('.js'));
  const posted = [];
  for (const [name, code] of chunks) {
    const tokens = [];
    acorn.parse(code, { ecmaVersion: 5, onToken: tokens });
    const script = name === 'app.js' ? tokens.find(({ value }) => /postMessage/.test(value)).value : code;
    acorn.parse(script, { ecmaVersion: 5 });
    vm.runInNewContext(script, { postMessage: (message) => posted.push(message) });
  }
  assert.deepEqual(posted.sort(), ['inline 1,2', 'inner 1,2', 'outer 1,2']);
});
