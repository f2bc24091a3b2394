// The declarations, and the layout of a release.
'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { addonPackage, currentPlatform } = require('../lib/platform.js');
const { version } = require('../package.json');
const { root, scratch, node } = require('./scratch.js');

const command = (...args) => execFileSync(path.join(root, 'bin/arrowsmith.js'), args, { encoding: 'utf8' });

test('the declarations serve require and import', (t) => {
  const passes = command('passes').match(/(?<=^ {2})\S+/gm);
  const program = `
    import { ArrowsmithError, compile, modernize, type DownlevelPass, type ModernizePass, type RepairPass } from 'arrowsmith';
    import { es5 } from 'arrowsmith/rollup';
    import { compileProject, downlevel, openProject, rewriteProject, type Reason, type WarningCode } from 'arrowsmith';
    import type { Options } from 'arrowsmith/webpack';
    const reason: Reason = modernize('').skips[0].reason;
    // @ts-expect-error
    reason === 'no-such-reason';
    const codes: Promise<WarningCode[]> = compileProject('.', { outDir: 'out' }).then((it) => it.warnings.map(({ code }) => code));
    rewriteProject('modernize', { paths: ['src'], with: ['all'], write: true }).then((it) => it.summary.changes.bind);
    // @ts-expect-error
    rewriteProject('downlevel', { with: ['all'] });
    const files: string[] = openProject('.', { module: 'esnext' }).compile('', 'a.ts').dependencies;
    const rewriteMap: string | undefined = downlevel('', { sourceMap: true }).map;
    const loader: Options = { configFile: 'app.json', compilerOptions: { strict: true } };
    const passes: (ModernizePass | DownlevelPass | RepairPass)[] = ${JSON.stringify(passes)};
    const line: number = modernize('', { only: ['bind'], with: ['all'], arrowParens: 'avoid' }).skips[0].cause.start.line;
    const map: string | null = compile('', { sourceMap: true }).map;
    const column = (error: unknown) => error instanceof ArrowsmithError && error.column;
    const name: string = es5({ minify: true }).name;
    // @ts-expect-error
    modernize('', { only: ['arrows'] });`;
  const folder = scratch(t, { 'a.cts': program, 'a.mts': program });
  const flags = ['--noEmit', '--strict', '--module', 'node16', '--lib', 'es2020'];
  const tsc = node(folder, require.resolve('typescript/bin/tsc'), ...flags, 'a.cts', 'a.mts');
  assert.equal(tsc.status, 0, tsc.stdout);
});

test('the package has the version of the crate', () => {
  assert.equal(command('--version'), `arrowsmith ${version}\n`);
});

test('a release finds its addon in the package of its platform, or says what is missing', (t) => {
  const folder = scratch(t, {});
  const [modules, platform] = [path.join(folder, 'app/node_modules'), addonPackage(currentPlatform())];
  execFileSync(process.execPath, [path.join(root, 'scripts/release.js'), root, modules]);
  assert.equal(require(path.join(modules, 'arrowsmith/package.json')).optionalDependencies[platform], version);
  assert.equal(require(require.resolve('arrowsmith/arrowsmith.schema.json', { paths: [modules] })).title, 'arrowsmith.json');
  const run = () => node(modules, 'arrowsmith/bin/arrowsmith.js', '--version');
  assert.equal(run().stdout, `arrowsmith ${version}\n`);

  fs.rmSync(path.join(modules, platform), { recursive: true });
  assert.equal(run().status, 2);
  assert.match(run().stderr, /cannot load its addon for .*optional dependencies/);
});
