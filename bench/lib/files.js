// The command line on files as people really keep them, and on bad ones.
const assert = require('assert');
const fs = require('fs');
const path = require('path');
const { scratch, write, read, expected } = require('./workspace');
const { binary, run } = require('./tools');

const OLD = '// café\nfunction T(xs) {\n\tvar self = this;\n\txs.forEach(function (x) {\n\t\tself.add(x);\n\t});\n}\n';
const NEW = '// café\nfunction T(xs) {\n\txs.forEach((x) => {\n\t\tthis.add(x);\n\t});\n}\n';
const crlf = (s) => s.replace(/\n/g, '\r\n');
const FORMS = {
  'plain.js': (s) => Buffer.from(s),
  'crlf.js': (s) => Buffer.from(crlf(s)),
  'bom.js': (s) => Buffer.from(`\ufeff${s}`),
  'no final newline é.js': (s) => Buffer.from(s.trimEnd()),
  'shebang.cjs': (s) => Buffer.from(`#!/usr/bin/env node\nif (!module) return;\n${s}`),
  'jsx-in.js': (s) => Buffer.from(`${s}export default <T a="1" />;\n`),
  'decorated.ts': (s) => Buffer.from(`@Injectable() class S { constructor(@Inject(X) private x: X) {} }\n${s}`),
  'UPPER.JS': (s) => Buffer.from(s),
};
const ENCODINGS = {
  'latin1.js': (s) => Buffer.from(s, 'latin1'),
  'utf16.js': (s) => Buffer.from(`\ufeff${crlf(s)}`, 'utf16le'),
};
const EMBEDDED = {
  'page.html': (s) => Buffer.from(`<p>function (x) {}</p>\n<script type="text/template">\n${OLD}</script>\n<script>\n${s}</script>\n`),
  'Card.vue': (s) => Buffer.from(`<template><b /></template>\n<script lang="ts">\n${s}</script>\n<style>b {}</style>\n`),
  'flow.js': (s) => Buffer.from(`// @flow\ntype Id = ?{| n: number |};\n${s}`),
};

let dir;
const at = (f) => path.join(dir, f);
const cli = (args, options) => run(binary(), args, { cwd: dir, timeout: 20_000, ...options });
const lay = (forms) => Object.entries(forms).forEach(([f, form]) => write(at(f), form(OLD)));
const hold = (forms, text) => Object.entries(forms).forEach(([f, form]) => assert.ok(fs.readFileSync(at(f)).equals(form(text)), f));

function rewrites(forms) {
  lay(forms);
  assert.equal(cli(['modernize', '--write', '.']).status, 0);
  hold(forms, NEW);
}

const GROUPS = {
  core: {
    'writes the rewrite and nothing else': () => rewrites(FORMS),
    'a dry run writes nothing, and git applies its diff'() {
      lay(FORMS);
      run('git', ['init', '-q'], { cwd: dir });
      const { status, stdout } = cli(['modernize']);
      assert.equal(status, 0);
      hold(FORMS, OLD);
      assert.equal(run('git', ['apply', '-'], { cwd: dir, input: stdout }).status, 0);
      hold(FORMS, NEW);
    },
    '--check exits 1, then 0'() {
      write(at('a.js'), OLD);
      assert.equal(cli(['modernize', '--check', 'a.js']).status, 1);
      write(at('a.js'), NEW);
      assert.equal(cli(['modernize', '--check', 'a.js']).status, 0);
    },
    'standard input gives code': () => assert.equal(cli(['modernize', '-'], { input: OLD }).stdout, NEW),
    'inserted lines follow the file'() {
      write(at('a.js'), crlf(NEW));
      cli(['downlevel', '--write', 'a.js']);
      assert.equal(read(at('a.js')), crlf(OLD.replace(/self/g, '_this')));
    },
    'a broken file is named and stops nothing else'() {
      write(at('a.js'), 'var ok;\nvar = ;\n');
      write(at('b.js'), OLD);
      const { status, stderr } = cli(['modernize', '--write', '.']);
      assert.deepEqual([status, read(at('a.js')), read(at('b.js'))], [2, 'var ok;\nvar = ;\n', NEW]);
      assert.match(stderr, /a\.js:2:\d/);
    },
    'a missing path is named'() {
      const { status, stderr } = cli(['modernize', 'nowhere.js']);
      assert.ok(status === 2 && stderr.includes('nowhere.js'));
    },
    'dependencies, ignored and minified files stay'() {
      const skipped = ['node_modules/x/a.js', 'dist/a.js', 'a.min.js'];
      for (const f of [...skipped, 'a.js']) write(at(f), OLD);
      write(at('.gitignore'), 'dist/\n');
      run('git', ['init', '-q'], { cwd: dir });
      cli(['modernize', '--write', '.']);
      assert.deepEqual([...skipped, 'a.js'].map((f) => read(at(f))), [OLD, OLD, OLD, NEW]);
    },
    'modes, links and untouched times survive'() {
      write(at('real.js'), OLD);
      write(at('done.js'), NEW);
      fs.chmodSync(at('real.js'), 0o750);
      fs.symlinkSync('real.js', at('link.js'));
      fs.utimesSync(at('done.js'), 1000, 1000);
      cli(['modernize', '--write', 'link.js', 'done.js']);
      assert.deepEqual(
        [read(at('real.js')), fs.statSync(at('real.js')).mode & 0o777, fs.lstatSync(at('link.js')).isSymbolicLink(), fs.statSync(at('done.js')).mtimeMs],
        [NEW, 0o750, true, 1e6]);
    },
  },
  hard: {
    'other encodings are kept': () => rewrites(ENCODINGS),
    'a failed write loses nothing'() {
      write(at('a.js'), OLD.repeat(500));
      const { status } = run('bash', ['-c', 'trap "" XFSZ; ulimit -f 8; exec "$0" modernize --write a.js', binary()], { cwd: dir });
      assert.deepEqual([status, read(at('a.js')) === OLD.repeat(500), fs.readdirSync(dir)], [2, true, ['a.js']]);
    },
    'a closed pipe is quiet'() {
      write(at('a.js'), OLD.repeat(5000));
      const { stdout, stderr } = run('bash', ['-c', '"$0" modernize a.js | head -1', binary()], { cwd: dir });
      assert.ok(stdout.length > 0 && !/panicked|Broken pipe/.test(stderr));
    },
    'nesting past the limit is refused'() {
      for (const [open, close] of [['[', ']'], ['(', ')'], ['x=>', ''], ['!', '']]) {
        write(at('deep.js'), `${OLD}y = ${open.repeat(500_000)}1${close.repeat(500_000)};\n`);
        const { status, stderr } = cli(['modernize', 'deep.js']);
        assert.ok(status === 2 && stderr.includes('deep.js'), `${open} exited ${status}`);
      }
    },
    'a long generated expression is ordinary': () => rewrites({ 'a.js': (s) => Buffer.from(`${s}y = ${"'a' + ".repeat(20_000)}1;\n`) }),
    'ten times the file takes under twenty times as long'() {
      const time = (n) => Math.min(...[0, 1, 2].map(() => {
        write(at('a.js'), `(function () {\n${Array.from({ length: n }, (_, i) => OLD.replace('T(', `T${i}(`)).join('')}})();\n`);
        const start = performance.now();
        const { status, stdout } = cli(['modernize', 'a.js']);
        const elapsed = performance.now() - start;
        assert.ok(status === 0 && stdout.split('this.add').length > n);
        return elapsed;
      }));
      const ratio = time(50_000) / time(5_000);
      assert.ok(ratio < 20, `${ratio.toFixed(1)} times`);
    },
  },
  embedded: { 'scripts in HTML and Vue, and Flow': () => rewrites(EMBEDDED) },
};

module.exports = async (_, group = 'core') => {
  if (!GROUPS[group]) throw expected(`name a group of checks: ${Object.keys(GROUPS).join(', ')}`);
  binary();
  const checks = Object.entries(GROUPS[group]);
  let held = 0;
  for (const [name, check] of checks) {
    dir = scratch('files');
    try { check(); held++; } catch (error) { console.log(`FAIL ${name}: ${error.message.slice(0, 400)}`); }
  }
  return { holds: held === checks.length, figure: `${group}: ${held}/${checks.length} hold` };
};
