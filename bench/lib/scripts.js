// Short shell scripts that use the command line, each in an empty folder.
const fs = require('fs');
const path = require('path');
const { scratch, read, expected } = require('./workspace');
const { binary, run } = require('./tools');

const PRELUDE = `
ok() { exit 0; }
bad() { echo "$*"; exit 1; }
outputs() { (cd "$1" 2>/dev/null && find . -type f | sort | cut -c3- | xargs); }
`;

module.exports = async ({ set }, group) => {
  const groups = fs.readdirSync(path.join(set, 'scripts'));
  if (!groups.includes(group)) throw expected(`name a group of scripts: ${groups.join(', ')}`);
  const dir = path.join(set, 'scripts', group);
  const names = fs.readdirSync(dir);
  const failed = names.filter((name) => {
    const { status, stdout } = run('bash', ['-c', PRELUDE + read(dir, name)], { cwd: scratch('script'), env: { ...process.env, A: binary() } });
    if (status !== 0) console.log(`FAIL ${name}: ${stdout.trim()}`);
    return status !== 0;
  });
  return { holds: names.length > 0 && !failed.length, figure: `${group}: ${names.length - failed.length}/${names.length} scripts hold` };
};
