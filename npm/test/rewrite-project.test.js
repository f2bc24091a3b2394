// rewriteProject, held against the command.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { setTimeout: sleep } = require('node:timers/promises');
const { rewriteProject } = require('../index.js');
const { FLAGS } = require('../lib/flags.js');
const { LEGACY, MODERN_APP } = require('./samples.js');
const { root, scratch, node, filesUnder, turnsDuring } = require('./scratch.js');

const command = (cwd, ...args) => node(cwd, path.join(root, 'bin/arrowsmith.js'), ...args).stdout;
const read = (cwd, name) => fs.readFileSync(path.join(cwd, name), 'utf8');

test('it gives the report of the command, writes nothing, and leaves the event loop free', async (t) => {
  const cwd = scratch(t, { ...LEGACY, 'src/broken.js': 'var = 1;' });
  const { result, turns } = await turnsDuring(() => rewriteProject('modernize', { cwd, write: false, only: undefined }));
  assert.ok(turns > 0);
  assert.deepEqual(result, JSON.parse(command(cwd, 'modernize', '--format', 'json')));
  assert.equal(result.files[0].skips[0].elsewhere.path, 'src/make.js');
  assert.equal(result.files[1].error.kind, 'syntax');
  assert.equal(read(cwd, 'src/app.js'), LEGACY['src/app.js']);
});

test('it writes with the settings of arrowsmith.json, and its options win', async (t) => {
  const written = async (options) => {
    const cwd = scratch(t, LEGACY);
    await rewriteProject('modernize', { cwd, write: true, ...options });
    return read(cwd, 'src/app.js');
  };
  assert.equal(await written({}), MODERN_APP);
  assert.match(await written({ arrowParens: 'always' }), /\(n\) => n/);
  assert.match(await written({ noConfig: true, skip: ['concise-body'] }), /\(n\) => \{/);
  assert.equal(await written({ exclude: ['app.js'] }), LEGACY['src/app.js']);
});

test('outDir gets every source, and the sources stay', async (t) => {
  const cwd = scratch(t, LEGACY);
  await rewriteProject('modernize', { cwd, paths: ['src'], outDir: 'dist' });
  assert.deepEqual(filesUnder(path.join(cwd, 'dist')), { 'app.js': MODERN_APP, 'make.js': LEGACY['src/make.js'] });
  assert.equal(read(cwd, 'src/app.js'), LEGACY['src/app.js']);
});

test('a path that looks like a flag is a path, however many there are', async (t) => {
  const cwd = scratch(t, { '--write.js': 'f(() => 1);', '-': 'f(() => 1);' });
  const padding = Array(1000).fill(`${'./'.repeat(1500)}--write.js`);
  const { files } = await rewriteProject('downlevel', { cwd, paths: ['--write.js', '-', ...padding] });
  assert.deepEqual(files.map((it) => it.path), ['--write.js', '-']);
});

test('verify puts back the file that breaks the command', async (t) => {
  const check = "require('node:assert').match(require('node:fs').readFileSync('src/fixture.js', 'utf8'), /function/);";
  const cwd = scratch(t, { ...LEGACY, 'src/fixture.js': '[].map(function () {});', 'check.js': check });
  const { verify } = await rewriteProject('modernize', { cwd, write: true, verify: 'node check.js' });
  assert.deepEqual([verify.result, verify.putBack.map((it) => it.path)], ['passed', ['src/fixture.js']]);
  assert.equal(read(cwd, 'src/app.js'), MODERN_APP);
});

test('an abort rejects once what was not verified is put back', { timeout: 60_000 }, async (t) => {
  const check = "if (require('node:fs').readFileSync('src/app.js', 'utf8').includes('=>')) setTimeout(() => {}, 60_000);";
  const cwd = scratch(t, { ...LEGACY, 'check.js': check });
  const controller = new AbortController();
  const options = { cwd, paths: ['src'], write: true, verify: 'node check.js', verifyTimeout: 60 };
  const run = rewriteProject('modernize', { ...options, signal: controller.signal });
  while (read(cwd, 'src/app.js') !== MODERN_APP) await sleep(10);
  controller.abort();
  await assert.rejects(run, { name: 'AbortError' });
  assert.equal(read(cwd, 'src/app.js'), LEGACY['src/app.js']);
});

test('a wrong option rejects with a TypeError that names it', async (t) => {
  const cwd = scratch(t, LEGACY);
  for (const [name, options, message] of [
    ['compile', {}, /one of modernize, downlevel, repair/],
    ['downlevel', { with: ['all'] }, /`with`: downlevel has no such option/],
    ['modernize', { paths: [], write: true }, /`paths`: .*at least one/],
    ['modernize', { paths: 'src' }, /`paths`: .*array/],
    ['modernize', { write: 'yes' }, /`write`: .*true or false/],
    ['modernize', { only: ['arrows'] }, /'arrows' for '--only[^]*this-alias/],
    ['modernize', { write: true, outDir: 'dist' }, /--write.*cannot be used with.*--out-dir/],
    ['modernize', { verify: 'true' }, /required[^]*--write/],
    ['modernize', { outDir: '.' }, /must not be or hold the input/],
  ]) {
    await assert.rejects(rewriteProject(name, { cwd, ...options }), { name: 'TypeError', message });
  }
  assert.equal(read(cwd, 'src/app.js'), LEGACY['src/app.js']);
});

test('a fault in arrowsmith.json rejects with its place, and a command in it is never run', async (t) => {
  const cwd = scratch(t, { ...LEGACY, 'arrowsmith.json': '{\n  "verify": "mkdir ran"\n}' });
  const fault = { name: 'ArrowsmithError', file: 'arrowsmith.json', line: 2, reason: /verify/ };
  await assert.rejects(rewriteProject('modernize', { cwd, write: true }), fault);
  assert.ok(!fs.existsSync(path.join(cwd, 'ran')));
  await assert.rejects(rewriteProject('modernize', { cwd: path.join(cwd, 'none') }), { kind: 'read' });
});

test('`alias` and `roots` say where imports lead', async (t) => {
  const cwd = scratch(t, {
    'package.json': '{}',
    'src/make.js': 'module.exports = function (F) { return new F(); };',
    'app.js': 'require("@/make")(function () {}); require("make")(function () {});',
  });
  assert.equal((await rewriteProject('modernize', { cwd })).blindSpots.length, 2);
  const report = await rewriteProject('modernize', { cwd, alias: { '@': 'src' }, roots: ['src'] });
  assert.deepEqual([report.blindSpots, report.summary.skips], [undefined, { constructed: 2 }]);
});

test('each flag that bears on a report is an option', () => {
  const leftOut = ['--interactive', '--format', '--stdin-filename', '--color', '--help', '--fail-on-findings'];
  for (const [name, options] of Object.entries(FLAGS)) {
    const flags = command(root, name, '--help').match(/(?<=^ +(?:-\w, )?)--[\w-]+/gm);
    const offered = Object.values(options).map(([flag]) => flag);
    assert.deepEqual(offered.sort(), flags.filter((flag) => !leftOut.includes(flag)).sort());
  }
});
