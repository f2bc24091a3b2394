// Run by packed.sh, in a folder where the tarball is installed.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import * as imported from 'arrowsmith';
import { es5 } from 'arrowsmith/rollup';
import samples from './samples.js';

const require = createRequire(import.meta.url);
const IS_WINDOWS = process.platform === 'win32';

const OLD = 'function T() {\n  var _this = this;\n  f(function () { return _this.n; });\n}\n';
const NEW = 'function T() {\n  f(() => this.n);\n}\n';
const LOST = 'class A { m() { setTimeout(function () { this.m(); }); } }';
// The link that npm makes on Windows is a batch file, which only a shell can start.
const [COMMAND, ...PREFIX] = IS_WINDOWS ? [process.execPath, 'node_modules/arrowsmith/bin/arrowsmith.js'] : ['node_modules/.bin/arrowsmith'];
const run = (args, input) => spawnSync(COMMAND, [...PREFIX, ...args], { input, encoding: 'utf8' });
const printedBy = (file) => spawnSync(process.execPath, [file], { encoding: 'utf8' }).stdout;

function project(files) {
  const folder = fs.mkdtempSync(path.resolve('project-'));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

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

test('Ctrl-C ends the command in good order', { skip: IS_WINDOWS && 'a program cannot send it there' }, async () => {
  fs.writeFileSync('b.js', OLD);
  const child = spawn(COMMAND, ['modernize', '--interactive', 'b.js']);
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'exit'), [130, null]);
});

for (const [way, library] of Object.entries({ import: imported, require: require('arrowsmith') })) {
  test(`each function works through ${way}`, () => {
    assert.equal(library.modernize(OLD).code, NEW);
    assert.equal(library.downlevel(NEW).code, OLD);
    assert.equal(library.repair(LOST).code, LOST.replace('function ()', '() =>'));
    assert.equal(library.compile('let n: number = 1;', { filename: 'a.ts' }).code, 'var n = 1;\n');
    assert.throws(() => library.modernize('var = 1;'), library.ArrowsmithError);
    assert.deepEqual(JSON.parse(library.downlevel(NEW, { sourceMap: true }).map).sourcesContent, [NEW]);
    assert.equal(library.compile('/a/y;').warnings[0].code, 'newer-regex');
  });

  test(`a project is rewritten and verified through ${way}`, async () => {
    const cwd = project(samples.LEGACY);
    await library.rewriteProject('modernize', { cwd, paths: ['src'], outDir: 'dist' });
    assert.equal(fs.readFileSync(path.join(cwd, 'dist/app.js'), 'utf8'), samples.MODERN_APP);
    const verify = `"${process.execPath}" src/app.js`;
    const report = await library.rewriteProject('modernize', { cwd, paths: ['src'], write: true, verify });
    assert.equal(report.verify.result, 'passed');
    assert.equal(fs.readFileSync(path.join(cwd, 'src/app.js'), 'utf8'), samples.MODERN_APP);
  });

  test(`a TypeScript project is compiled through ${way}`, async () => {
    const folder = project(samples.TYPESCRIPT);
    await library.compileProject(folder, { outDir: path.join(folder, 'dist') });
    assert.equal(printedBy(path.join(folder, 'dist/main.js')), 'total 5 2\n');
    assert.match(library.openProject(folder).compile('f(Limit.Most);', path.join(folder, 'a.ts')).code, /f\(3 /);
  });
}

test('webpack finds the loader, and builds with it', async () => {
  const context = project(samples.TYPESCRIPT);
  const stats = await promisify(require(process.env.WEBPACK))({
    context,
    mode: 'none',
    entry: './src/main.ts',
    output: { path: path.join(context, 'dist') },
    resolve: { extensions: ['.ts'] },
    module: { rules: [{ test: /\.ts$/, loader: 'arrowsmith/webpack' }] },
  });
  assert.equal(printedBy(path.join(context, 'dist/main.js')), 'total 5 2\n', stats.toString());
});

test('the plugin, the declarations and the licence are there', () => {
  assert.equal(es5().name, 'arrowsmith');
  for (const name of ['index.d.ts', 'codes.d.ts', 'rollup.d.ts', 'webpack.d.ts', 'README.md', 'LICENSE']) {
    assert.ok(fs.existsSync(`node_modules/arrowsmith/${name}`), name);
  }
});
