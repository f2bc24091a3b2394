// Short shell scripts that use the command line, each in an empty folder.
const path = require('path');
const { listed, scratch, read, expected } = require('./workspace');
const { binary, run } = require('./tools');

const PRELUDE = `
ok() { exit 0; }
bad() { echo "$*"; exit 1; }
outputs() { (cd "$1" 2>/dev/null && find . -type f | sort | cut -c3- | xargs); }
# same 'ARROWSMITH ARGS' COMMAND…: the command prints the same once arrowsmith has written its changes.
same() {
  local want got
  want=$("\${@:2}" 2>&1) || bad "the input fails: $want"
  "$A" $1 --write >/dev/null 2>&1
  got=$("\${@:2}" 2>&1)
  [ "$got" = "$want" ] || bad "was $(echo $want | cut -c1-60), is $(grep -m1 Error <<<"$got" || echo "$got")"
}
# A parent, a child that calls it, and a main.js that prints 2.
family() {
  echo '{}' > package.json
  printf '%s\\n' 'function Base(n) { this.n = n; }' 'Base.prototype.hi = function () { return this.n; };' 'module.exports = Base;' > base.js
  printf '%s\\n' 'var Base = require("./base");' 'function Kid(n) { Base.call(this, n); }' 'require("util").inherits(Kid, Base);' \\
    'Kid.prototype.ho = function () { return this.hi() + 1; };' 'module.exports = Kid;' > kid.js
  echo 'console.log(new (require("./kid"))(1).ho());' > main.js
}
# cpu ARROWSMITH ARGS…: the milliseconds of processor time that a run takes.
cpu() { local TIMEFORMAT='%3U %3S'; { time timeout 120 "$A" "$@" >/dev/null 2>&1; } 2>&1 | awk '{ print int(($1 + $2) * 1000) + 10 }'; }
`;

module.exports = async ({ scenarios }, group) => {
  const groups = new Set(listed(scenarios, 'scripts').map((dir) => path.basename(dir)));
  if (!groups.has(group)) throw expected(`name a group of scripts: ${[...groups].join(', ')}`);
  const scripts = listed(scenarios, 'scripts', group);
  const failed = scripts.filter((script) => {
    const { status, stdout } = run('bash', ['-c', PRELUDE + read(script)], { cwd: scratch('script'), env: { ...process.env, A: binary() } });
    if (status !== 0) console.log(`FAIL ${path.basename(script)}: ${stdout.trim()}`);
    return status !== 0;
  });
  return { holds: scripts.length > 0 && !failed.length, figure: `${group}: ${scripts.length - failed.length}/${scripts.length} scripts hold` };
};
