// Run by packed.sh, in a folder where the tarball is installed.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import * as imported from 'arrowsmith';
import { es5 } from 'arrowsmith/rollup';

const OLD = 'function T() {\n  var _this = this;\n  f(function () { return _this.n; });\n}\n';
const NEW = 'function T() {\n  f(() => this.n);\n}\n';
const LOST = 'class A { m() { setTimeout(function () { this.m(); }); } }';
const COMMAND = 'node_modules/.bin/arrowsmith';
const run = (args, input) => spawnSync(COMMAND, args, { input, encoding: 'utf8' });

test('there is no cargo here', () => {
  assert.equal(spawnSync('cargo').error.code, 'ENOENT');
});

test('the command checks, diffs, writes and fails as it should', () => {
  fs.writeFileSync('a.js', OLD);
  assert.equal(run(['modernize', '--check', 'a.js']).status, 1);
  assert.match(run(['modernize', 'a.js']).stdout, /^\+ {2}f\(\(\) => this\.n\);$/m);
  assert.equal(run(['modernize', '--write', 'a.js']).status, 0);
  assert.equal(fs.readFileSync('a.js', 'utf8'), NEW);
  assert.equal(run(['downlevel', '-'], NEW).stdout, OLD);
  assert.match(run(['repair', '-'], LOST).stdout, /=>/);
  assert.match(run(['compile', 'a.js']).stdout, /_this\.n/);
  assert.equal(run(['modernize', 'nowhere.js']).status, 2);
});

test('Ctrl-C ends the command in good order', async () => {
  fs.writeFileSync('b.js', OLD);
  const child = spawn(COMMAND, ['modernize', '--interactive', 'b.js']);
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'exit'), [130, null]);
});

for (const [way, library] of Object.entries({ import: imported, require: createRequire(import.meta.url)('arrowsmith') })) {
  test(`each function works through ${way}`, () => {
    assert.equal(library.modernize(OLD).code, NEW);
    assert.equal(library.downlevel(NEW).code, OLD);
    assert.equal(library.repair(LOST).code, LOST.replace('function ()', '() =>'));
    assert.equal(library.compile('let n: number = 1;', { filename: 'a.ts' }).code, 'var n = 1;\n');
    assert.throws(() => library.modernize('var = 1;'), library.ArrowsmithError);
  });
}

test('the plugin, the declarations and the licence are there', () => {
  assert.equal(es5().name, 'arrowsmith');
  for (const name of ['index.d.ts', 'rollup.d.ts', 'README.md', 'LICENSE']) {
    assert.ok(fs.existsSync(`node_modules/arrowsmith/${name}`), name);
  }
});
