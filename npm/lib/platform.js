// The names of a platform's addon and of its package.
'use strict';

const { readFileSync } = require('node:fs');

/**
 * This machine, such as `linux-x64-gnu` or `darwin-arm64`.
 * @returns {string}
 */
function currentPlatform() {
  const name = `${process.platform}-${process.arch}`;
  return process.platform === 'linux' ? `${name}-${usesMusl() ? 'musl' : 'gnu'}` : name;
}

/** @returns {boolean} */
function usesMusl() {
  try {
    return readFileSync('/proc/self/maps', 'latin1').includes('/ld-musl-');
  } catch {
    return false;
  }
}

/** @type {(platform: string) => string} */
const addonFile = (platform) => `arrowsmith.${platform}.node`;

/** @type {(platform: string) => string} */
const addonPackage = (platform) => `arrowsmith-${platform}`;

module.exports = { currentPlatform, addonFile, addonPackage };
