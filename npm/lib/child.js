// The process in which rewriteProject runs the command line. The arguments come as a message, since
// there may be more paths than a command line holds.
'use strict';

const { loadAddon } = require('./addon.js');

process.once('message', (/** @type {string[]} */ args) => {
  process.disconnect();
  process.exitCode = loadAddon().run(args);
});
