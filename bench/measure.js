#!/usr/bin/env node
// Measures arrowsmith, or a peer, on published code. See README.md.
const path = require('path');
const { parseArgs } = require('util');

const MEASURES = ['cases', 'projects', 'scripts', 'files', 'suites', 'test262', 'reach', 'replay', 'tidy', 'parity', 'speed', 'memory'];
const { values: options, positionals: [measure, ...args] } = parseArgs({
  allowPositionals: true,
  options: {
    tool: { type: 'string', default: 'arrowsmith' },
    job: { type: 'string' },
    crowd: { type: 'boolean', default: false },
    set: { type: 'string' },
  },
});
if (!MEASURES.includes(measure)) {
  console.error(`usage: measure.js ${MEASURES.join('|')} [--job JOB] [--tool NAME] [--crowd] [--set DIR] [ARG…]`);
  process.exit(2);
}
const set = path.resolve(options.set ?? __dirname);
// The folders that hold cases, projects and scripts.
const scenarios = options.set ? [set] : [path.join(__dirname, '../tests/scenarios'), set];
Promise.resolve()
  .then(() => require(`./lib/${measure}`)({ ...options, set, scenarios }, ...args))
  .then(
    ({ holds, figure }) => { console.log(figure); process.exit(holds ? 0 : 1); },
    (error) => { console.log(error.expected ? error.message : error); process.exit(2); },
  );
