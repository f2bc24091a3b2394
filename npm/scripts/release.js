// Lays out the packages of a release: one for each addon, and `arrowsmith`, which depends on them.
// Usage: node scripts/release.js FOLDER-WITH-ADDONS OUTPUT-FOLDER
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { addonFile, addonPackage } = require('../lib/platform.js');

const root = path.join(__dirname, '..');
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const { version, license, engines, repository } = manifest;

/**
 * @param {string} out
 * @param {{ name: string, [field: string]: unknown }} fields
 * @param {string[]} files
 */
function writePackage(out, fields, files) {
  const folder = path.join(out, fields.name);
  for (const file of [...files, path.join(root, '..', 'LICENSE')]) {
    fs.cpSync(file, path.join(folder, path.basename(file)), { recursive: true });
  }
  fs.writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(fields, null, 2)}\n`);
}

/** @param {string} platform */
function platformFields(platform) {
  const [os, cpu, libc] = platform.split('-');
  return {
    name: addonPackage(platform),
    version,
    description: `The native code of arrowsmith for ${platform}`,
    license,
    engines,
    repository,
    main: addonFile(platform),
    os: [os],
    cpu: [cpu],
    libc: libc && [libc === 'gnu' ? 'glibc' : libc],
  };
}

const [addons, out] = process.argv.slice(2);
const names = out ? fs.readdirSync(addons) : [];
const platforms = names.flatMap((name) => /^arrowsmith\.(.+)\.node$/.exec(name)?.[1] ?? []);
if (platforms.length === 0) {
  console.error('Give a folder that holds arrowsmith.<platform>.node files, and an output folder.');
  process.exit(2);
}
for (const platform of platforms) {
  writePackage(out, platformFields(platform), [path.join(addons, addonFile(platform))]);
}

/** @type {string[]} */
const files = manifest.files.filter((/** @type {string} */ name) => name !== '*.node');
const optionalDependencies = Object.fromEntries(platforms.map((name) => [addonPackage(name), version]));
writePackage(
  out,
  { ...manifest, files, optionalDependencies, scripts: undefined, devDependencies: undefined },
  [...files, 'README.md'].map((name) => path.join(root, name)),
);
