#!/usr/bin/env bash
# Packs the package, installs the tarball in an empty folder outside the checkout, and uses it there
# with nothing but Node.js on the PATH. The addon that it builds stays in npm/.
set -euo pipefail

package=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/bin" "$scratch/app"
ln -s "$(node -p process.execPath)" "$scratch/bin/node"

cd "$package"
npm pack --loglevel warn --pack-destination "$scratch"

cd "$scratch/app"
echo '{ "private": true }' > package.json
npm install --offline --no-audit --no-fund "$scratch"/arrowsmith-*.tgz
cp "$package/test/installed.test.mjs" .
PATH="$scratch/bin" "$scratch/bin/node" --test installed.test.mjs
