// The loader in the real webpack, with the configuration that the manual shows.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { TYPESCRIPT } = require('./samples.js');
const { RECIPES, scratch, node, assertRunsAsEs5 } = require('./scratch.js');

function configure(t, files, options, more) {
  const folder = scratch(t, { ...TYPESCRIPT, ...RECIPES, ...files });
  const config = { ...require(path.join(folder, 'webpack.config.js')), context: folder, mode: 'none', ...more };
  config.output.path = path.join(folder, 'dist');
  if (options) config.module.rules[0].options = options;
  return { folder, config };
}

const messages = (stats) => {
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  return { errors: errors.map((it) => it.message), warnings: warnings.map((it) => it.message) };
};
const QUIET = { errors: [], warnings: [] };

async function build(config) {
  const compiler = webpack(config);
  const stats = await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  return messages(stats);
}

for (const [mode, module] of [['none', 'commonjs'], ['production', 'esnext']]) {
  test(`${module} in mode ${mode} gives ES5 whose stack traces lead to the source`, async (t) => {
    const options = { transpileOnly: true, compilerOptions: { module, moduleResolution: 'node' } };
    const { folder, config } = configure(t, {}, options, { mode });
    assert.deepEqual(await build(config), QUIET);
    assertRunsAsEs5(folder);
  });
}

test('a cached file is compiled again when what it rests on changes', async (t) => {
  const { folder, config } = configure(t);
  config.cache = { type: 'filesystem', cacheDirectory: path.join(folder, 'cache') };
  const edit = (name, from, to) => fs.writeFileSync(path.join(folder, name), TYPESCRIPT[name].replace(from, to));
  const printed = async () => {
    assert.deepEqual(await build(config), QUIET);
    return node(folder, 'dist/app.js').stdout;
  };
  assert.equal(await printed(), 'total 5 2\n');
  edit('src/types.ts', '2', '7');
  assert.equal(await printed(), 'total 5 7\n');
  edit('src/limits.d.ts', '3', '4');
  assert.equal(await printed(), 'total 6 7\n');
  edit('base.json', '"strict"', '"removeComments"');
  await printed();
  assert.doesNotMatch(fs.readFileSync(path.join(folder, 'dist/app.js'), 'utf8'), /Unit\.Pair/);
});

test('a watch sees a changed constant, and a configuration that is mended', { timeout: 60_000 }, async (t) => {
  const { folder, config } = configure(t, { 'base.json': '{ nonsense' });
  let onBuild;
  const until = (holds) => new Promise((resolve) => (onBuild = (stats) => holds(messages(stats)) && resolve()));
  const prints = (line) => until(({ errors }) => !errors.length && node(folder, 'dist/app.js').stdout === line);
  const watching = webpack(config).watch({}, (error, stats) => (assert.ifError(error), onBuild(stats)));
  try {
    await until(({ errors }) => /base\.json:1:/.test(errors));
    fs.writeFileSync(path.join(folder, 'base.json'), '{}');
    await prints('total 5 2\n');
    fs.writeFileSync(path.join(folder, 'src/types.ts'), TYPESCRIPT['src/types.ts'].replace('2', '7'));
    await prints('total 5 7\n');
  } finally {
    await promisify(watching.close).call(watching);
  }
});

test('errors and warnings name their place, and one about the configuration comes once', async (t) => {
  const files = {
    'app.json': '{ "compilerOptions": { "declaration": true, "noEmit": true } }',
    'src/main.ts': "import './cart';\n/a/y;",
    'src/cart.ts': '\nvar = 1;',
  };
  const { errors, warnings } = await build(configure(t, files, { configFile: './app.json' }).config);
  assert.equal(errors.length, 1);
  assert.match(errors[0], /cart\.ts:2:5: /);
  assert.doesNotMatch(errors[0], /\n +at /);
  assert.equal(warnings.length, 2);
  assert.match(warnings.join('\n'), /app\.json: `declaration`.*\[unsupported-option\]/);
  assert.match(warnings.join('\n'), /main\.ts:2:1: .*\[newer-regex\]/);
});

test('an option that cannot be obeyed, or a missing configuration, fails the build', async (t) => {
  const errorWith = async (options) => (await build(configure(t, {}, options).config)).errors[0];
  assert.match(await errorWith({ appendTsSuffixTo: [] }), /option `appendTsSuffixTo`/);
  assert.match(await errorWith({ configFile: 'absent.json' }), /found no absent\.json/);
});
