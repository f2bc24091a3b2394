// Finds the native code: in this package after a plain `npm pack`, or else in the platform's own.
'use strict';

const { existsSync } = require('node:fs');
const path = require('node:path');
const { currentPlatform, addonFile, addonPackage } = require('./platform.js');

/**
 * What addon/src exports.
 * @typedef {object} Addon
 * @property {(args: string[]) => number} run
 * @property {(name: string, code: string, options: string) => string} call
 * @property {(tsconfig: string, options: string) => Promise<string>} compileProject
 * @property {new (tsconfig: string, options: string) => AddonProject} Project
 */

/**
 * @typedef {object} AddonProject
 * @property {() => string} warnings
 * @property {(code: string, filename: string) => string} compile
 */

/** @type {Addon | undefined} */
let addon;

/** @returns {Addon} */
function loadAddon() {
  return (addon ??= load(currentPlatform()));
}

/**
 * @param {string} platform
 * @returns {Addon}
 */
function load(platform) {
  const bundled = path.join(__dirname, '..', addonFile(platform));
  try {
    return require(existsSync(bundled) ? bundled : addonPackage(platform));
  } catch (cause) {
    const detail = String(cause instanceof Error ? cause.message : cause).split('\n')[0];
    const advice =
      'Install it with its optional dependencies, or run `npm pack` in npm/ of its source on this platform';
    throw new Error(`arrowsmith cannot load its addon for ${platform} (${detail}). ${advice}.`, { cause });
  }
}

module.exports = { loadAddon };
