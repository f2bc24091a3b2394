// Peak memory and time of `modernize --write` as the input grows tenfold, in files and in one file.
const path = require('path');
const { scratch, layCorpus, sources, read, write, peerPath, expected } = require('./workspace');
const { binary, run } = require('./tools');

// For any number of files. One large file has no goal: its tree must fit.
const GOAL_MEGABYTES = 200;
const COMMANDS = {
  arrowsmith: () => [binary(), 'modernize', '--write', '--no-ignore', '.'],
  oxlint: () => [process.execPath, peerPath('oxlint/bin/oxlint'), '-A', 'all', '-W', 'prefer-arrow-callback', '--fix', '--silent', '.'],
  biome: () => [peerPath(`@biomejs/cli-${process.platform}-${process.arch}`, 'biome'), 'lint',
    '--only=complexity/useArrowFunction', '--only=complexity/noUselessThisAlias', '--write', '--max-diagnostics=0', '.'],
};

function measure(command, cwd) {
  const { status, stderr, error } = run('/usr/bin/time', ['-f', '%M %e', ...command], { cwd });
  if (error) throw expected('this measure needs GNU time as /usr/bin/time');
  const [kilobytes, seconds] = stderr.trim().split('\n').pop().split(' ').map(Number);
  return { status, megabytes: Math.round(kilobytes / 1024), seconds };
}

function manyFiles(set, copies) {
  const dir = scratch('memory');
  for (let i = 0; i < copies; i++) layCorpus(set, 'legacy', path.join(dir, `copy${i}`));
  return { dir, size: `${sources(dir).length} files` };
}

function oneFile(set, copies) {
  const corpus = layCorpus(set, 'legacy', scratch('memory-corpus'));
  const bundle = sources(corpus).map((f) => `define(function () {\n${read(corpus, f)}\n});\n`).join('').repeat(copies);
  const dir = scratch('memory');
  write(path.join(dir, 'bundle.js'), bundle);
  return { dir, size: `one file of ${(bundle.length / 1e6).toFixed(0)} MB` };
}

module.exports = async ({ tool, set }) => {
  if (!COMMANDS[tool]) throw expected(`${tool} does not run as a process`);
  const inputs = [[manyFiles, 8], ...(tool === 'arrowsmith' ? [[manyFiles, 80], [oneFile, 1], [oneFile, 10]] : [])];
  const results = inputs.map(([lay, copies]) => {
    const { dir, size } = lay(set, copies);
    const result = measure(COMMANDS[tool](), dir);
    // A run that stops early would look small. A peer's exit code only says that it found something.
    if (tool === 'arrowsmith' && result.status !== 0) throw expected(`exit code ${result.status} on ${size}`);
    return { size, hasGoal: lay === manyFiles, ...result };
  });
  return {
    holds: results.every((r) => !r.hasGoal || r.megabytes < GOAL_MEGABYTES),
    figure: `${tool}: ${results.map((r) => `${r.size}, ${r.megabytes} MB, ${r.seconds} s`).join('; ')}`,
  };
};
