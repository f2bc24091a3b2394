#!/usr/bin/env node
// Measures arrowsmith, or a peer, on published code. See README.md.
const path = require('path');
const { parseArgs } = require('util');

const MEASURES = ['cases', 'projects', 'scripts', 'files', 'suites', 'test262', 'reach', 'tidy', 'parity', 'speed', 'memory'];
const { values: options, positionals: [measure, ...args] } = parseArgs({
  allowPositionals: true,
  options: {
    tool: { type: 'string', default: 'arrowsmith' },
    job: { type: 'string' },
    set: { type: 'string', default: __dirname },
  },
});
if (!MEASURES.includes(measure)) {
  console.error(`usage: measure.js ${MEASURES.join('|')} [--job JOB] [--tool NAME] [ARG]`);
  process.exit(2);
}
Promise.resolve()
  .then(() => require(`./lib/${measure}`)({ ...options, set: path.resolve(options.set) }, ...args))
  .then(
    ({ holds, figure }) => { console.log(figure); process.exit(holds ? 0 : 1); },
    (error) => { console.log(error.expected ? error.message : error); process.exit(2); },
  );
