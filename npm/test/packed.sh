#!/usr/bin/env bash
# Packs the package, installs the tarball in an empty folder outside the checkout, and uses it there
# with nothing but Node.js on the PATH. The addon that it builds stays in npm/. Run `npm ci` first:
# webpack comes from the checkout.
set -euo pipefail

package=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/app"
node=$(node -p process.execPath)
ln -s "$node" "$scratch/bin/"

cd "$package"
npm pack --loglevel warn --pack-destination "$scratch"

cd "$scratch/app"
echo '{ "private": true }' > package.json
npm install --offline --no-audit --no-fund "$scratch"/arrowsmith-*.tgz
cp "$package/test/installed.test.mjs" "$package/test/samples.js" .
WEBPACK="$package/node_modules/webpack" PATH="$scratch/bin" "$node" --test installed.test.mjs
