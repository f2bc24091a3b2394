// tsc inside this process, where its lib files are parsed once and not for every case.
const path = require('path');
const ts = require('typescript');

/** @type {Map<string, ts.SourceFile | undefined>} */
const libs = new Map();

/** @type {(rootNames: string[], options: ts.CompilerOptions) => ts.Program} */
function program(rootNames, options) {
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  const libFolder = path.dirname(ts.getDefaultLibFilePath(options));
  host.getSourceFile = (name, ...rest) => {
    if (path.dirname(name) !== libFolder) return parse(name, ...rest);
    if (!libs.has(name)) libs.set(name, parse(name, ...rest));
    return libs.get(name);
  };
  return ts.createProgram({ rootNames, options, host });
}

/**
 * The code of the first error that `tsc --strict --checkJs` finds in a file, if any.
 * @param {string} file
 */
function firstTypeError(file) {
  const checked = program([file], {
    strict: true, allowJs: true, checkJs: true, noEmit: true, target: ts.ScriptTarget.ES2022, types: [], skipLibCheck: true, useDefineForClassFields: false,
  });
  const [error] = checked.getSemanticDiagnostics(checked.getSourceFile(file));
  return error && `TS${error.code}`;
}

/**
 * Writes what `tsc -p` does.
 * @param {string} dir
 */
function emitProject(dir) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const config = ts.getParsedCommandLineOfConfigFile(path.join(dir, 'tsconfig.json'), undefined, host);
  if (config) program(config.fileNames, config.options).emit();
}

module.exports = { firstTypeError, emitProject };
