// The calls on a whole project.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { compileProject, openProject, ArrowsmithError } = require('../index.js');
const { TYPESCRIPT } = require('./samples.js');
const { root, scratch, node, filesUnder, turnsDuring } = require('./scratch.js');

test('compileProject writes what the command does, and leaves the event loop free', async (t) => {
  const [byCall, byCommand] = [scratch(t, TYPESCRIPT), scratch(t, TYPESCRIPT)];
  node(byCommand, path.join(root, 'bin/arrowsmith.js'), 'compile', '-p', '.', '--source-map', '--out-dir', 'dist');
  const outDir = path.join(byCall, 'dist');
  const { result, turns } = await turnsDuring(() => compileProject(byCall, { sourceMap: true, outDir }));
  assert.ok(turns > 0);
  assert.deepEqual(filesUnder(outDir), filesUnder(path.join(byCommand, 'dist')));
  assert.deepEqual(result.warnings, []);
  assert.deepEqual(
    result.files.map(({ output }) => path.relative(outDir, output)),
    ['cart.js', 'index.js', 'main.js', 'types.js'],
  );
  assert.equal(node(byCall, 'dist/main.js').stdout, 'total 5 2\n');
});

test('compileProject with `build` does the references too', async (t) => {
  const folder = scratch(t, {
    'tsconfig.json': '{ "files": ["main.ts"], "references": [{ "path": "lib" }] }',
    'main.ts': "import { n } from './lib/n';\nconsole.log(n);",
    'lib/tsconfig.json': '{}',
    'lib/n.ts': 'export const n: number = 4;',
  });
  const { files, warnings } = await compileProject(folder, { build: true });
  assert.deepEqual([files.map(({ output }) => path.basename(output)), warnings], [['n.js', 'main.js'], []]);
  assert.equal(node(folder, 'main.js').stdout, '4\n');
});

test('compileProject gives each warning with its code and file', async (t) => {
  const folder = scratch(t, { 'tsconfig.json': '{}', 'a.ts': '\n/a/y;' });
  const { warnings } = await compileProject(folder, { compilerOptions: { declaration: true } });
  assert.deepEqual(
    warnings.map(({ code, file, line, option }) => [code, path.basename(file), line, option]),
    [
      ['unsupported-option', 'tsconfig.json', undefined, 'declaration'],
      ['newer-regex', 'a.ts', 2, undefined],
    ],
  );
});

test('compileProject rejects for broken files, after it has written the others', async (t) => {
  const folder = scratch(t, { 'tsconfig.json': '{}', 'a.ts': '\nvar = 1;', 'b.ts': '1n;', 'c.ts': 'let c;' });
  await assert.rejects(compileProject(folder), (error) => {
    assert.ok(error instanceof ArrowsmithError);
    assert.match(error.message, /a\.ts:2:5: /);
    assert.deepEqual(error.errors.map(({ kind }) => kind), ['syntax', 'unsupported']);
    assert.equal(error.result.files.length, 1);
    return true;
  });
  assert.equal(fs.readFileSync(path.join(folder, 'c.js'), 'utf8'), 'var c;\n');
});

test('a wrong configuration is an ArrowsmithError, and a wrong option a TypeError', async (t) => {
  const folder = scratch(t, { 'tsconfig.json': '{ "compilerOptions": { "strict": 1 } }' });
  for (const call of [compileProject, async (...args) => openProject(...args)]) {
    await assert.rejects(call(folder), { name: 'ArrowsmithError', kind: 'usage', message: /tsconfig\.json: `strict`/ });
    await assert.rejects(call(path.join(folder, 'none.json')), { kind: 'read', message: /none\.json: / });
    await assert.rejects(call(folder, { strict: true }), { name: 'TypeError', message: /`strict`.*compilerOptions/ });
    await assert.rejects(call(), { name: 'TypeError', message: /must be a path/ });
  }
});

test('an open project compiles a text with what the other files declare', (t) => {
  const folder = scratch(t, TYPESCRIPT);
  const project = openProject(folder, { module: 'esnext' });
  const file = path.join(folder, 'src/new.ts');
  const { code, dependencies } = project.compile("import { Unit } from './types';\nexport default Unit.Pair;", file);
  assert.equal(code, 'export default 2 /* Unit.Pair */;\n');
  assert.ok(dependencies.includes(path.join(folder, 'src/types.ts')));
  assert.throws(() => project.compile('var = 1;', file), { kind: 'syntax', file });
});
