// A folder outside the checkout in which `arrowsmith` is this package.
'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '..');

function scratch(t, files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'arrowsmith-')));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(path.join(folder, 'node_modules'));
  fs.symlinkSync(root, path.join(folder, 'node_modules', 'arrowsmith'));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** The JavaScript blocks of a page, each with its `title="…"` if it has one. */
function examplesOf(page) {
  const blocks = fs.readFileSync(path.join(root, page), 'utf8').matchAll(/^```js(?: title="(.+)")?\n([^]*?)^```/gm);
  return Array.from(blocks, ([, title, code]) => ({ title, code }));
}

module.exports = { root, scratch, examplesOf };
