#!/usr/bin/env node
'use strict';

const { loadAddon } = require('../lib/addon.js');

try {
  process.exitCode = loadAddon().run(process.argv.slice(2));
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
