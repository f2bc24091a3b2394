#!/bin/sh
# Compiles rxjs and a program that uses it, and runs the result on engines that know only ES5.
#
# usage: bench/es5-engine/run.sh [ENGINE…]     (default: mujs duk; on Debian, `apt install mujs duktape`)
#
# It needs npm, to fetch the source of rxjs. ARROWSMITH names the binary, if it is not the release build.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
arrowsmith=${ARROWSMITH:-$here/../../target/release/arrowsmith}
[ $# -gt 0 ] || set -- mujs duk
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

(cd "$work" && npm pack --silent rxjs@7.8.1 | xargs tar xzf)
mkdir "$work/src"
mv "$work/package/src" "$work/src/rxjs"
cp "$here/program.ts" "$work/src"
cp "$here/tsconfig.json" "$work"

# The engines share no module loader, so the modules are joined into one script.
join_modules() {
    cat "$here/host.js"
    (cd "$1" && find . -name '*.js') | while read -r file; do
        printf 'define("%s", function (require, exports) {\n' "${file#./}"
        cat "$1/$file"
        printf '\n});\n'
    done
    echo 'run("program.js");'
}

status=0
for minify in false true; do
    "$arrowsmith" compile -p "$work" --minify=$minify
    join_modules "$work/out" > "$work/all.js"
    for engine; do
        if "$engine" "$work/all.js" | diff "$here/expected.txt" -; then
            echo "$engine, minify $minify: as expected"
        else
            echo "$engine, minify $minify: differs"
            status=1
        fi
    done
done
exit $status
