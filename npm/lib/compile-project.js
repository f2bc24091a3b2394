// The calls on the project of a tsconfig.json. index.d.ts describes them.
'use strict';

const { loadAddon } = require('./addon.js');
const { checkCode, checkOptions, checkPath, unwrap } = require('./calls.js');
const { ArrowsmithError } = require('./error.js');

/** @type {typeof import('../index').compileProject} */
const compileProject = async (tsconfig, options = {}) => {
  checkPath('compileProject', 'the tsconfig', tsconfig);
  checkOptions('compileProject', options);
  /** @type {import('../index').CompiledProject & { errors: ConstructorParameters<typeof ArrowsmithError>[0][] }} */
  const { errors, ...result } = unwrap(await loadAddon().compileProject(tsconfig, JSON.stringify(options)));
  if (errors.length === 0) return result;
  throw Object.assign(new ArrowsmithError(errors[0]), { errors: errors.map((it) => new ArrowsmithError(it)), result });
};

/** @type {typeof import('../index').openProject} */
const openProject = (tsconfig, options = {}) => {
  checkPath('openProject', 'the tsconfig', tsconfig);
  checkOptions('openProject', options);
  const project = new (loadAddon().Project)(tsconfig, JSON.stringify(options));
  return {
    warnings: unwrap(project.warnings()),
    compile(code, filename) {
      checkPath('compile', 'the filename', filename);
      checkCode('compile', code, filename);
      return unwrap(project.compile(code, filename));
    },
  };
};

module.exports = { compileProject, openProject };
