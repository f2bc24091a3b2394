// The recipes of the manual for esbuild and Jest, with the real tools.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { TYPESCRIPT } = require('./samples.js');
const { RECIPES, root, scratch, node, tool, assertRunsAsEs5 } = require('./scratch.js');

test('esbuild gives ES5 whose stack traces lead to the source', (t) => {
  const folder = scratch(t, { ...TYPESCRIPT, ...RECIPES });
  fs.symlinkSync(path.join(root, 'node_modules/esbuild'), path.join(folder, 'node_modules/esbuild'));
  const build = node(folder, 'build.mjs');
  assert.deepEqual([build.status, build.stderr], [0, '']);
  assertRunsAsEs5(folder);
});

test('Jest runs TypeScript, points at the source, and keeps no stale constant in its cache', (t) => {
  const tests = `jest.mock('./main', () => ({ mocked: true }));
import { Cart } from './index';
import { Unit } from './types';
import { mocked } from './main';
test('pair', () => expect([Unit.Pair, mocked]).toEqual([2, true]));
test('pay', () => new Cart([]).pay());
`;
  const folder = scratch(t, { ...TYPESCRIPT, ...RECIPES, 'src/cart.test.ts': tests });
  const jest = (...args) => tool(folder, 'jest', '--no-watchman', '--cacheDirectory', path.join(folder, 'cache'), ...args);
  const { stderr } = jest();
  assert.match(stderr, /1 failed, 1 passed/);
  assert.match(stderr, /src\/cart\.ts:6:11/);
  assert.match(jest('-t', 'pair', '--coverage').stdout, /cart\.ts .*\| 4,6 /);
  fs.writeFileSync(path.join(folder, 'src/types.ts'), 'export const enum Unit { Pair = 7 }');
  assert.match(jest('-t', 'pair').stderr, /^ +\+ +7,$/m);
});
