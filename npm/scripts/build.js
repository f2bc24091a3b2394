// Builds this machine's addon into the package's folder. `npm pack` runs it first.
// With ARROWSMITH_PROFILE=dev the build is quick, and the addon slow.
'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { currentPlatform, addonFile } = require('../lib/platform.js');

const root = path.join(__dirname, '..');

/**
 * For musl, Rust links statically by default, and then makes no shared library.
 * @param {string} platform
 */
function linkingFor(platform) {
  if (!platform.endsWith('-musl')) return {};
  return { RUSTFLAGS: `${process.env.RUSTFLAGS ?? ''} -C target-feature=-crt-static` };
}

/**
 * @param {string} profile
 * @returns {string} the path of the shared library
 */
function cargoBuild(profile) {
  const flags = ['--locked', '--package', 'arrowsmith-node', '--profile', profile];
  const cargo = spawnSync('cargo', ['build', ...flags, '--message-format=json-render-diagnostics'], {
    cwd: root,
    env: { ...process.env, ...linkingFor(currentPlatform()) },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (cargo.status !== 0) {
    if (cargo.error) console.error(`Building the addon needs Rust's cargo: ${cargo.error.message}`);
    process.exit(1);
  }
  const messages = cargo.stdout.trim().split('\n').map((line) => JSON.parse(line));
  const { filenames } = messages.find((message) => message.target?.name === 'arrowsmith_node');
  return filenames.find((/** @type {string} */ name) => /\.(so|dylib|dll)$/.test(name));
}

const library = cargoBuild(process.env.ARROWSMITH_PROFILE || 'release');
const addon = path.join(root, addonFile(currentPlatform()));
// A process that has the old one loaded would crash if it were overwritten.
fs.rmSync(addon, { force: true });
fs.copyFileSync(library, addon);
fs.copyFileSync(path.join(root, '..', 'LICENSE'), path.join(root, 'LICENSE'));
