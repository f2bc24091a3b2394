// Scratch folders and the pinned npm packages that the measures use.
const { execFileSync } = require('child_process');
const crypto = require('crypto');
const fs = require('fs');
const { createRequire } = require('module');
const os = require('os');
const path = require('path');

const ROOT = path.join(os.tmpdir(), 'arrowsmith-bench');
const PEERS = [
  'lebab@3.2.9', 'eslint@9.39.1', '@biomejs/biome@2.6.11', 'oxlint@1.98.0',
  '@swc/core@1.16.31', '@babel/core@7.28.5', '@babel/plugin-transform-arrow-functions@7.27.1',
  '@babel/plugin-transform-parameters@7.27.7',
];

function once(kind, key, fill) {
  const dir = path.join(ROOT, `${kind}-${crypto.createHash('sha1').update(key).digest('hex').slice(0, 8)}`);
  if (!fs.existsSync(path.join(dir, '.ready'))) {
    fs.mkdirSync(dir, { recursive: true });
    fill(dir);
    fs.writeFileSync(path.join(dir, '.ready'), key);
  }
  return dir;
}

const npm = (cwd, ...args) => execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8' }).trim();

const install = (specs) => once('install', specs.join(' '), (dir) => {
  fs.writeFileSync(path.join(dir, 'package.json'), '{}');
  npm(dir, 'install', '--ignore-scripts', '--no-audit', '--no-fund', ...specs);
});

const unpack = (spec) => path.join(once('pack', spec, (dir) => {
  fs.mkdirSync(path.join(dir, 'files'), { recursive: true });
  execFileSync('tar', ['xzf', npm(dir, 'pack', spec), '-C', 'files', '--strip-components=1'], { cwd: dir, stdio: 'ignore' });
}), 'files');

function scratch(name) {
  const dir = path.join(ROOT, 'work', name);
  fs.rmSync(dir, { recursive: true, force: true });
  fs.mkdirSync(dir, { recursive: true });
  return dir;
}

function sources(dir) {
  return fs.readdirSync(dir, { recursive: true })
    .filter((f) => /\.[cm]?[jt]sx?$/.test(f) && !/\.(d\.[cm]?ts|min\.js)$|node_modules/.test(f))
    .filter((f) => fs.statSync(path.join(dir, f)).isFile())
    .sort();
}

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

const manifest = (set) => JSON.parse(read(set, 'corpus.json'));

/** Copies the `legacy` or `typescript` corpus of a set into `dir`. */
function layCorpus(set, kind, dir) {
  for (const [spec, folder] of Object.entries(manifest(set)[kind])) {
    const from = path.join(unpack(spec), folder);
    for (const f of sources(from)) write(path.join(dir, spec.replace(/\W/g, '_'), f), fs.readFileSync(path.join(from, f)));
  }
  return dir;
}

/**
 * The files in `folder` of each of `roots` that has such a folder.
 * @type {(roots: string[], ...folder: string[]) => string[]}
 */
const listed = (roots, ...folder) => roots.map((root) => path.join(root, ...folder))
  .flatMap((dir) => (fs.existsSync(dir) ? fs.readdirSync(dir).map((f) => path.join(dir, f)) : []));

/**
 * The `=== name` blocks of `<kind>/<job>*.txt`, or only of `<job>-<topic>.txt`, each split at `separator`.
 * @param {string[]} roots
 * @param {string} kind
 * @param {string} job
 * @param {string[]} topics
 * @param {RegExp} separator
 */
function blocks(roots, kind, job, topics, separator) {
  const wanted = (f) => (topics.length ? topics.some((topic) => f === `${job}-${topic}.txt`) : f.startsWith(job));
  return listed(roots, kind).filter((f) => wanted(path.basename(f))).flatMap((f) =>
    read(f).split(/^=== /m).slice(1).map((block) => {
      const [head, ...parts] = block.split(separator);
      const [name, ...rules] = head.trim().split('\n');
      return { name, parts, marked: (mark) => rules.filter((r) => r.startsWith(`${mark} `)).map((r) => r.slice(2)) };
    }));
}

/**
 * Ordinary published code that has nothing to do with any project: the path and text of each file.
 * @type {(set: string) => [string, string][]}
 */
function crowd(set) {
  const spec = manifest(set).crowd;
  const from = path.join(unpack(spec), manifest(set).legacy[spec]);
  return sources(from).map((f) => [f, read(from, f)]);
}

const peerPath = (...parts) => path.join(install(PEERS), 'node_modules', ...parts);
const peer = (name) => createRequire(peerPath('..', 'package.json'))(name);
const expected = (message) => Object.assign(new Error(message), { expected: true });

module.exports = { install, listed, blocks, crowd, scratch, sources, read, write, manifest, layCorpus, peer, peerPath, expected };
