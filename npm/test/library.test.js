'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { once } = require('node:events');
const { test } = require('node:test');
const { Worker } = require('node:worker_threads');
const { modernize, downlevel, repair, compile, ArrowsmithError } = require('../index.js');
const { root, scratch, examplesOf, node } = require('./scratch.js');

test('a rewrite says what changed, and where', () => {
  assert.deepEqual(downlevel('\ufeff"😀", f(() => 1);'), {
    code: '\ufeff"😀", f(function () { return 1; });',
    changed: true,
    changes: [{ pass: 'arrows', range: { start: { line: 1, column: 8 }, end: { line: 1, column: 15 } }, note: null }],
    skips: [],
  });
});

test('options reach the passes', () => {
  const anonymous = 'app.on(function () {});';
  assert.equal(modernize(anonymous, { filename: undefined }).changed, true);
  for (const options of [
    { keepCallees: ['app.on'] },
    { provenOnly: true },
    { only: ['bind'] },
    { skip: ['callbacks'], only: ['callbacks'] },
    { with: ['all'], only: [] },
  ]) {
    assert.equal(modernize(anonymous, options).code, anonymous);
  }
  assert.equal(modernize('on(function named() {});', { dropNames: true }).code, 'on(() => {});');
  assert.equal(modernize('on(function (a) {});', { arrowParens: 'avoid' }).code, 'on(a => {});');
  assert.equal(compile('f(`a${b}`);', { templates: 'plus', crlf: true }).code, 'f("a" + b);\r\n');
});

test('compile warns with a place', () => {
  const [warning] = compile('\nclass A extends Array {}').warnings;
  assert.equal(warning.line, 2);
  assert.equal(warning.code, 'extends-built-in');
  assert.match(warning.message, /Array/);
});

test("a rewrite's source map leads a stack trace to the old text", (t) => {
  const old = 'function T() {\n  var self = this;\n  [1].map(function (x) { return self.fail(x); });\n}\nT.prototype.fail = (x, y = x.no.such) => x;\nnew T();';
  for (const job of [modernize, downlevel]) {
    const { code, changed, map } = job(old, { filename: 'old.js', sourceMap: true });
    const folder = scratch(t, { 'new.js': `${code}\n//# sourceMappingURL=new.js.map`, 'new.js.map': map });
    assert.ok(changed);
    assert.match(node(folder, '--enable-source-maps', 'new.js').stderr, /old\.js:5:33\)\n.*old\.js:3:38\)/);
  }
});

test('bad code throws an Error with its place', () => {
  for (const job of [modernize, downlevel, repair, compile]) {
    const fault = { kind: 'syntax', file: 'a.ts', line: 2, column: 5, message: /^a\.ts:2:5: /, stack: /library\.test/ };
    assert.throws(() => job('\nvar = 1;', { filename: 'a.ts' }), fault);
    assert.throws(() => job('var = 1;'), ArrowsmithError);
  }
  assert.throws(() => downlevel('\n"\ud800"'), { kind: 'encoding', line: 2, column: 2 });
  assert.throws(() => downlevel('', { filename: 'a.css' }), { kind: 'unsupported', message: /^a\.css: / });
  assert.throws(() => downlevel('['.repeat(100_000)), { kind: 'limit' });
});

test('a wrong argument throws a TypeError that names it', () => {
  for (const [call, message] of [
    [() => modernize(Buffer.from('')), /must be a string/],
    [() => modernize('', 'a.js'), /must be an object/],
    [() => modernize('', { fileName: 'a.js' }), /`fileName`: modernize has no such option/],
    [() => modernize('', { dropNames: 'yes' }), /`dropNames`.*boolean/],
    [() => downlevel('', { only: ['bind'] }), /`only`: "bind" is not one of arrows/],
    [() => modernize('', { with: ['bind'] }), /`with`: "bind" is not one of classes/],
    [() => downlevel('', { arrowParens: 'avoid' }), /downlevel has no such option/],
    [() => compile('', { helpers: 'all' }), /inline, import, none/],
  ]) {
    assert.throws(call, { name: 'TypeError', message });
  }
});

test('deep code works in a worker thread', async () => {
  const script = `
    const { code } = require(${JSON.stringify(root)}).downlevel('f(() => 1)' + ' + a'.repeat(20000));
    require('node:worker_threads').parentPort.postMessage(code.slice(0, 10));`;
  assert.deepEqual(await once(new Worker(script, { eval: true }), 'message'), ['f(function']);
});

test('the examples in the docs print their `// >` lines', (t) => {
  const cwd = scratch(t, {});
  const examples = ['README.md', '../docs/node-library.md'].flatMap(examplesOf).filter(({ title }) => !title);
  assert.ok(examples.length > 0);
  for (const { code } of examples) {
    const type = code.includes('require(') ? 'commonjs' : 'module';
    const printed = execFileSync(process.execPath, [`--input-type=${type}`], { cwd, input: code, encoding: 'utf8' });
    assert.equal(printed, Array.from(code.matchAll(/^\/\/ > (.*\n)/gm), ([, line]) => line).join(''));
  }
});
