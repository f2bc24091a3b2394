// Migrations that maintainers made by hand: how many of their conversions does one run on the commit before make?
const { spawnSync } = require('child_process');
const fs = require('fs');
const path = require('path');
const walk = require('acorn-walk');
const { scratch, read, write, manifest, expected } = require('./workspace');
const { binary, run } = require('./tools');
const { parse } = require('./syntax');

const git = (dir, args, input) => spawnSync('git', ['-C', dir, ...args], { input, maxBuffer: 1 << 30 });

/** Writes a commit's scripts, pages and manifests to `dir`, and returns the scripts' names. */
function checkOut(repository, commit, dir) {
  const entries = git(repository, ['ls-tree', '-rz', commit]).stdout.toString().split('\0')
    .map((line) => /^100\d+ blob (\w+)\t(.*(?:\.[cm]?js|\.html|(?:package|[jt]sconfig)\.json|\.gitignore))$/.exec(line)).filter(Boolean);
  const blobs = git(repository, ['cat-file', '--batch'], entries.map((e) => e[1]).join('\n')).stdout;
  let at = 0;
  for (const [, , name] of entries) {
    const start = blobs.indexOf('\n', at) + 1;
    const size = /blob (\d+)/.exec(blobs.toString('latin1', at, start))?.[1];
    if (size) write(path.join(dir, name), blobs.subarray(start, start + Number(size)));
    at = size ? start + Number(size) + 1 : start;
  }
  return entries.map((e) => e[2]).filter((name) => /js$/.test(name));
}

/** How often each old-style site, as `kind name`, is in a file. Null if that is missing or does not parse. */
function sites(file) {
  const code = fs.existsSync(file) && read(file);
  const tree = code && parse(code);
  if (!tree) return null;
  const found = new Map(), functions = new Set(), owners = new Set(), readers = new Set();
  const add = (kind, name = '') => found.set(`${kind} ${name}`, (found.get(`${kind} ${name}`) ?? 0) + 1);
  const text = (node) => code.slice(node.start, node.end);
  const isFunction = (node) => node?.type === 'FunctionExpression';
  const method = (owner, name) => { owners.add(owner); add('methods', `${owner}.${name}`); };
  const literal = (owner, node) => node?.properties?.filter((p) => isFunction(p.value)).forEach((p) => method(owner, text(p.key)));
  walk.fullAncestor(tree, (node, _, above) => {
    if (node.type === 'FunctionDeclaration' && node.id) functions.add(node.id.name);
    if (node.type === 'Identifier' && node.name === 'arguments') readers.add(above.findLast((a) => /^Function/.test(a.type)));
    if (node.type === 'VariableDeclarator') {
      if (isFunction(node.init)) functions.add(text(node.id));
      if (node.init?.type === 'ThisExpression') add('aliases', text(node.id));
      if (above.at(-2).kind === 'var') add('vars', text(node.id));
    }
    if (node.type === 'AssignmentExpression') {
      const [, owner, name] = /^([\w$.]+)\.prototype(?:\.([\w$]+))?$/.exec(text(node.left)) ?? [];
      if (name) { if (isFunction(node.right)) method(owner, name); }
      else if (owner) { owners.add(owner); literal(owner, node.right); }
      else if (isFunction(node.right)) functions.add(text(node.left));
    }
    if (node.type === 'CallExpression' || node.type === 'NewExpression') {
      const [first, second] = node.arguments;
      const name = node.callee.name ?? node.callee.property?.name;
      const owner = first && /^([\w$.]+)\.prototype$/.exec(text(first))?.[1];
      if (name === 'inherits' && first) owners.add(text(first));
      if (owner && /^(assign|extend)$/.test(name)) literal(owner, second);
      if (owner && name === 'defineProperty' && second?.type === 'Literal') method(owner, second.value);
      if (name === 'bind' && isFunction(node.callee.object)) add('binds');
      for (const given of node.arguments.filter(isFunction)) add('callbacks', given.params.map(text).join());
    }
  });
  readers.forEach(() => add('arguments'));
  owners.forEach((owner) => functions.has(owner) && add('classes', owner));
  return found;
}

function replay({ name, before, after, flags, goals }, repositories) {
  const repository = repositories.find((dir) => git(dir, ['cat-file', '-e', `${after}^{commit}`]).status === 0);
  if (!repository) throw expected(`name a clone of ${name} that has the commit ${after}`);
  const [old, theirs, ours] = ['old', 'theirs', 'ours'].map((side) => scratch(path.join('replay', `${path.basename(name)}-${after}`, side)));
  const files = checkOut(repository, before, old);
  checkOut(repository, after, theirs);
  fs.cpSync(old, ours, { recursive: true });
  const { stdout } = run(binary(), ['modernize', '--write', '--format', 'json', ...flags.split(' ')], { cwd: ours });
  const rows = Object.entries(goals).map(([kind, goal]) => ({ kind, goal, byHand: 0, matched: 0 }));
  for (const f of files) {
    if (![old, theirs].every((dir) => fs.existsSync(path.join(dir, f))) || read(old, f) === read(theirs, f)) continue;
    const [was, hand, tool] = [old, theirs, ours].map((dir) => sites(path.join(dir, f)));
    for (const [site, count] of was && hand ? was : []) {
      const gone = (left) => Math.max(0, count - (left.get(site) ?? 0));
      const row = rows.find(({ kind }) => site.startsWith(`${kind} `));
      if (row) { row.byHand += gone(hand); row.matched += tool ? Math.min(gone(hand), gone(tool)) : 0; }
    }
  }
  console.log(`${name} ${after}, left alone: ${JSON.stringify(JSON.parse(stdout || '{}').summary?.skips)}`);
  return rows.map((row) => ({ ...row, name }));
}

module.exports = async ({ set }, ...repositories) => {
  const rows = manifest(set).migrations.flatMap((migration) => replay(migration, repositories));
  return {
    holds: rows.every(({ matched, goal }) => matched >= goal),
    figure: rows.map((r) => `${path.basename(r.name)} ${r.matched}/${r.byHand} ${r.kind} (goal ${r.goal})`).join(', '),
  };
};
