// Runs the command line in a process of its own, and gives its JSON report. index.d.ts describes it.
//
// A run that writes must answer signals, so that it leaves a project that works, and arrowsmith.json
// is found from the working folder. Both belong to a whole process, which a library must not take over.
'use strict';

const { fork } = require('node:child_process');
const { once } = require('node:events');
const { statSync } = require('node:fs');
const { text } = require('node:stream/consumers');
const { loadAddon } = require('./addon.js');
const { checkOptions, checkPath } = require('./calls.js');
const { ArrowsmithError } = require('./error.js');
const { argumentsFor } = require('./flags.js');

/** A script that NODE_OPTIONS preloads may print before it. */
const START_OF_REPORT = '{"version":';
const EXIT_ERROR = 2;

/**
 * @param {string} command
 * @param {import('../index').RewriteProjectOptions} [options]
 * @returns {Promise<import('../index').Report>}
 */
async function rewriteProject(command, options = {}) {
  checkOptions('rewriteProject', options);
  const { cwd = '.', signal, ...flags } = options;
  const args = argumentsFor(command, flags);
  checkPath('rewriteProject', 'the option `cwd`', cwd);
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw new ArrowsmithError({ kind: 'read', reason: 'there is no such folder to work in', file: cwd });
  }
  // If there is no addon, this says so better than the other process could.
  loadAddon();

  const { stdout, stderr, code, killer } = await run(args, cwd, signal);
  if (code === null || code > EXIT_ERROR) {
    signal?.throwIfAborted();
    throw new Error(`arrowsmith was stopped by ${killer ?? `a signal or a crash (exit code ${code})`}\n${stderr}`.trim());
  }
  const start = stdout.indexOf(START_OF_REPORT);
  if (start < 0) throw refusal(stderr);
  return JSON.parse(stdout.slice(start));
}

/**
 * @param {string[]} args
 * @param {string} cwd
 * @param {import('../index').RewriteProjectOptions['signal']} signal
 */
async function run(args, cwd, signal) {
  signal?.throwIfAborted();
  const child = fork(require.resolve('./child.js'), { cwd, execArgv: [], stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  // Not fork's own `signal`, which would reject before the files are put back.
  const stop = () => child.kill();
  signal?.addEventListener('abort', stop);
  try {
    // If the message is lost, the process has ended, and how it did is the better error.
    child.send(args, () => {});
    const streams = /** @type {import('node:stream').Readable[]} */ ([child.stdout, child.stderr]);
    const [[code, killer], stdout, stderr] = await Promise.all([once(child, 'exit'), ...streams.map((it) => text(it))]);
    return { stdout, stderr, code, killer };
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

/**
 * Why the run did not start: its options, or else a file such as arrowsmith.json.
 * @param {string} stderr
 * @returns {Error}
 */
function refusal(stderr) {
  const usage = /^error: ([^]*?)(?:\n\n|\n?$(?![^]))/m.exec(stderr);
  if (usage) return new TypeError(`rewriteProject: ${usage[1]}`);
  const [, file, line, column, reason] = /^(.+?)(?::(\d+):(\d+))?: (.+)/m.exec(stderr) ?? [];
  const position = line ? { line: Number(line), column: Number(column) } : {};
  return new ArrowsmithError({ kind: 'usage', reason: reason ?? stderr, file, ...position });
}

module.exports = { rewriteProject };
