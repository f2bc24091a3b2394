#!/usr/bin/env node
// Runs every case, project and script of this folder against the debug binary. See README.md.
const fs = require('fs');
const os = require('os');
const path = require('path');

process.env.ARROWSMITH ||= path.resolve(process.env.CARGO_TARGET_DIR || path.join(__dirname, '../../target'), 'debug/arrowsmith');
// The runners read this as they load. With a folder of its own, a run can go beside another.
const scratch = (process.env.TMPDIR = fs.mkdtempSync(path.join(os.tmpdir(), 'arrowsmith-scenarios-')));

/**
 * The jobs that have a file in `cases` or `projects`, or the groups in `scripts`.
 * @param {string} kind
 */
const groups = (kind) => new Set(fs.readdirSync(path.join(__dirname, kind)).map((name) => (kind === 'scripts' ? name : name.split(/[-.]/)[0])));

async function main() {
  for (const kind of ['cases', 'projects', 'scripts']) {
    const runner = require(`../../bench/lib/${kind}`);
    for (const group of groups(kind)) {
      const options = { tool: 'arrowsmith', scenarios: [__dirname] };
      const { holds, figure } = await (kind === 'scripts' ? runner(options, group) : runner({ ...options, job: group }));
      console.log(`${holds ? 'ok  ' : 'FAIL'} ${kind}: ${figure}`);
      if (!holds) process.exitCode = 1;
    }
  }
}

main().finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
