import type { ErrorKind, Reason, WarningCode } from './codes';

export type { ErrorKind, Reason, WarningCode };

/** Turns `this` aliases, bound functions and callbacks into arrows, where behaviour is kept. */
export function modernize(code: string, options?: ModernizeOptions): Rewrite<ModernizePass>;

/** Turns arrows, rest parameters and default parameters into ES5, and leaves all else. */
export function downlevel(code: string, options?: RewriteOptions<DownlevelPass>): Rewrite<DownlevelPass>;

/** Fixes each `this` that is not what its author meant. This changes behaviour on purpose. */
export function repair(code: string, options?: RepairOptions): Rewrite<RepairPass>;

/** Compiles TypeScript or JavaScript to ES5, as `tsc --target es5` did. Types are not checked. */
export function compile(code: string, options?: CompileOptions): Compiled;

/**
 * Does what the command does, across files and with arrowsmith.json, in a process of its own. It gives the
 * report of `--format json`. A file that fails is an entry there, so look at `summary.failed`.
 */
export function rewriteProject(command: 'modernize', options?: ModernizeProjectOptions): Promise<Report<ModernizePass>>;
export function rewriteProject(command: 'repair', options?: RewriteProjectOptions<RepairPass> & ArrowOptions & LayoutOptions): Promise<Report<RepairPass>>;
export function rewriteProject(command: 'downlevel', options?: RewriteProjectOptions<DownlevelPass>): Promise<Report<DownlevelPass>>;
export function rewriteProject(command: RewriteCommand, options?: RewriteProjectOptions): Promise<Report>;

/**
 * Does what `arrowsmith compile -p` does, off the main thread. `tsconfig` is the file, or the folder of a
 * tsconfig.json. If a file fails, the others are still written, and then it rejects with an `ArrowsmithError`.
 */
export function compileProject(tsconfig: string, options?: CompileProjectOptions): Promise<CompiledProject>;

/** Reads a project, to compile its files one at a time and in memory: for a bundler or a test runner. */
export function openProject(tsconfig: string, options?: ProjectOptions): Project;

export type RewriteCommand = 'modernize' | 'downlevel' | 'repair';
export type ModernizePass = 'this-alias' | 'bind' | 'callbacks' | 'arguments-to-rest' | 'concise-body' | OptionalPass;
/** The passes of `modernize` that are off by default. */
export type OptionalPass = 'classes' | 'let-const' | 'defaults' | 'spread' | 'methods' | 'rest';
export type DownlevelPass = 'arrows' | 'rest-params' | 'default-params';
export type RepairPass = 'lost-this' | 'unbound-method' | 'arrow-method';

export interface RewriteOptions<Pass extends string = string> {
  /** The extension sets the language, and errors carry the name. The default is JavaScript. */
  filename?: string;
  /** Runs these passes and no others. */
  only?: readonly Pass[];
  /** Leaves these passes out. */
  skip?: readonly Pass[];
  /** Also makes a source map, from the new text to the old. */
  sourceMap?: boolean;
}

export interface ArrowOptions {
  /** Writes a new arrow's lone parameter as `(x) =>` (the default) or as `x =>`. */
  arrowParens?: 'always' | 'avoid';
}

export interface RepairOptions extends RewriteOptions<RepairPass>, ArrowOptions {}

export interface ModernizeOptions extends RewriteOptions<ModernizePass>, ArrowOptions {
  /** Also runs these passes. */
  with?: readonly (OptionalPass | 'all')[];
  /** Also converts named function expressions, whose names then leave stack traces. */
  dropNames?: boolean;
  /** Callees whose arguments stay functions, such as `define` or `app.service`. */
  keepCallees?: readonly string[];
  /** Assumes nothing of code that cannot be read. */
  provenOnly?: boolean;
}

/** A text after a rewrite. All positions are in the text as it was before. */
export interface Rewrite<Pass extends string = string> {
  /** The new text, or the old one if nothing changed. */
  code: string;
  changed: boolean;
  /** The sites that were rewritten, in order. */
  changes: Change<Pass>[];
  /** The sites that were left alone, in order. */
  skips: Skip<Pass>[];
  /** The source map as JSON, if `sourceMap` asked for one. It holds the old text. */
  map?: string;
}

export interface Change<Pass extends string = string> {
  pass: Pass;
  range: Range;
  /** For a `repair` finding: what `this` was there, and what it is now. */
  note: string | null;
}

export interface Skip<Pass extends string = string> {
  pass: Pass;
  range: Range;
  /** A stable code, such as `own-this`. */
  reason: Reason;
  /** The reason in words. */
  message: string;
  /** What you can do about it. */
  advice: string | null;
  /** The code that gives rise to the reason. */
  cause: Range;
  /**
   * If that code is in another `<script>` of the text: where. `cause` then is the function that goes there.
   * `path` is empty here; in the command's JSON report it names a file.
   */
  elsewhere?: { path: string; range: Range };
  /** For a `repair` finding that is reported and not fixed: what `this` is there. For `template-tag`: the tag. */
  note: string | null;
}

export interface Range {
  start: Position;
  /** The place after the last character. */
  end: Position;
}

/** Both count from 1. Columns count code points. */
export interface Position {
  line: number;
  column: number;
}

/** The flags of the command in camel case. Without `write` or `outDir`, nothing is written. */
export interface RewriteProjectOptions<Pass extends string = string> extends Pick<RewriteOptions<Pass>, 'only' | 'skip'> {
  /** Files and folders, at least one. The default is `cwd`. */
  paths?: readonly string[];
  /** The folder from which paths count and arrowsmith.json is looked for. The default is the working folder. */
  cwd?: string;
  /** Rewrites the files in place. */
  write?: boolean;
  /** Writes every source file, changed or not, into this folder. */
  outDir?: string;
  /** Leaves the diffs out of the report. */
  check?: boolean;
  /** With `write`: runs this shell command before and after, and puts back the files that break it. */
  verify?: string;
  /** After how many seconds a run of that command has failed. */
  verifyTimeout?: number;
  /** Changes nothing: the report always has the sites that were left alone. */
  explain?: boolean;
  /** Globs to pass over, as in a .gitignore file. */
  exclude?: readonly string[];
  /** Also takes git-ignored, vendored, minified and generated files. */
  noIgnore?: boolean;
  /** The settings file, in place of the nearest arrowsmith.json. */
  config?: string;
  /** Reads no settings file. */
  noConfig?: boolean;
  /** How many files to do at once. The default is one for each core. */
  jobs?: number;
  /** An `AbortSignal`. It ends the run as Ctrl-C does, and the promise rejects once that is over. */
  signal?: {
    throwIfAborted(): void;
    addEventListener(type: 'abort', listener: () => void): void;
    removeEventListener(type: 'abort', listener: () => void): void;
  };
}

/** How a bundler or `NODE_PATH` finds the project's modules. Paths count from `cwd`. */
export interface LayoutOptions {
  /** The start of a specifier, and the file or folder that it stands for. */
  alias?: Readonly<Record<string, string>>;
  /** Folders in which modules are looked for too. */
  roots?: readonly string[];
}

export interface ModernizeProjectOptions
  extends RewriteProjectOptions<ModernizePass>,
    LayoutOptions,
    Omit<ModernizeOptions, 'filename' | 'sourceMap'> {
  /** Makes no class of a constructor that a published package's entry points expose. */
  keepPublic?: boolean;
}

/** What `--format json` prints. docs/command-line.md describes each field. */
export interface Report<Pass extends string = string> {
  version: 1;
  command: RewriteCommand;
  /** Each file with a change, a site left alone or an error, in order. */
  files: FileReport<Pass>[];
  summary: {
    files: number;
    changed: number;
    failed: number;
    changes: Partial<Record<Pass, number>>;
    skips: Partial<Record<Reason, number>>;
    passedOver?: Partial<Record<'vendored' | 'minified' | 'generated' | 'template', number>>;
  };
  /** The files that stay because a child of their class does. */
  heldBack?: { path: string; waitsFor: string }[];
  /** The changed files that look like copies of libraries. */
  copiedLibraries?: { path: string; sign: string }[];
  /** The new classes that a package's entry points expose. */
  publishedClasses?: { path: string; name: string }[];
  blindSpots?: BlindSpot[];
  /** The packages and paths that are imported, and are not there. */
  missingDependencies?: string[];
  verify?: Verification;
}

/** Code of the project that could not be connected. docs/projects.md explains each kind. */
export interface BlindSpot {
  path: string;
  position: Position;
  kind: 'unresolved' | 'computed' | 'unparsed';
  /** With `*` for what is computed. */
  specifier: string | null;
  advice: string;
  /** The sites that stay because of it. */
  holdsBack: { path: string; position: Position }[];
}

export interface FileReport<Pass extends string = string> extends Pick<Rewrite<Pass>, 'changed' | 'changes' | 'skips'> {
  /** From `cwd`, unless the path that led to it is absolute. */
  path: string | null;
  /** Only in a run that writes nothing. */
  diff?: string;
  error?: { kind: ErrorKind; message: string; position: Position | null };
}

export interface Verification {
  command: string;
  runs: number;
  result: 'passed' | 'fails-untouched' | 'flaky' | 'failed' | 'interrupted' | 'error';
  /** What the command printed, unless it passed. */
  output: string | null;
  putBack: { path: string; with: string[]; failure: string; output: string; exclude: string }[];
  /** The files that someone else edited meanwhile. */
  edited: string[];
}

/** The defaults write what `tsc --target es5 --module esnext --downlevelIteration` does. */
export interface CompileOptions {
  /** The extension sets the language; errors and the map carry the name. The default is JavaScript. */
  filename?: string;
  /** Where helpers such as `__extends` come from: the output itself (the default), tslib, or globals. */
  helpers?: 'inline' | 'import' | 'none';
  /** Whether a template string becomes `"a".concat(b)` (the default) or `"a" + b`. */
  templates?: 'concat' | 'plus';
  /** Whether `import` and `export` stay (the default) or become `require` and `exports`. */
  module?: 'esnext' | 'commonjs';
  /** What JSX becomes. The default is `react`. */
  jsx?: 'react' | 'react-jsx' | 'react-jsxdev' | 'preserve';
  /** What `react` calls in place of `React.createElement`. */
  jsxFactory?: string;
  /** What `react` passes for `<>` in place of `React.Fragment`. */
  jsxFragmentFactory?: string;
  /** The package that `react-jsx` imports from in place of `react`. */
  jsxImportSource?: string;
  /** Starts each script with `"use strict";`. */
  alwaysStrict?: boolean;
  /** Iterates, spreads and destructures by index, as tsc does without `downlevelIteration`. */
  assumeArrays?: boolean;
  /** Creates class fields with `Object.defineProperty` rather than by assignment. */
  defineClassFields?: boolean;
  /** In CommonJS output, makes `module.exports` the default export of a plain CommonJS module. */
  esModuleInterop?: boolean;
  /** Takes decorators to be TypeScript's experimental ones rather than the standard ones. */
  experimentalDecorators?: boolean;
  /** Makes experimental decorators record the types of what they decorate. */
  decoratorMetadata?: boolean;
  /** Keeps each import that is not marked `type`, even if no value of it is used. */
  verbatimModuleSyntax?: boolean;
  /** Drops every comment but those that start with `/*!`. */
  removeComments?: boolean;
  /** Ends lines with CR LF. */
  crlf?: boolean;
  /** Prints without layout or comments. Names are not shortened. */
  minify?: boolean;
  /** Also makes a source map. */
  sourceMap?: boolean;
}

export interface Compiled {
  /** The ES5. It has no `sourceMappingURL` comment. */
  code: string;
  /** The source map as JSON, if `sourceMap` asked for one. */
  map: string | null;
  /** The places where the output may not do what the source does. */
  warnings: Warning[];
}

export interface Warning extends Position {
  /** A stable code, such as `newer-regex`. */
  code: WarningCode;
  message: string;
}

/** The flags of `compile -p`. They win over tsconfig.json. */
export interface ProjectOptions
  extends Pick<
    CompileOptions,
    | 'helpers'
    | 'templates'
    | 'module'
    | 'jsx'
    | 'alwaysStrict'
    | 'assumeArrays'
    | 'defineClassFields'
    | 'esModuleInterop'
    | 'experimentalDecorators'
    | 'removeComments'
    | 'minify'
    | 'sourceMap'
  > {
  /** Read as if they ended the `compilerOptions` of the file. */
  compilerOptions?: Record<string, unknown>;
  /** How many files to do at once. The default is one for each core. */
  jobs?: number;
}

export interface CompileProjectOptions extends ProjectOptions {
  /** Where the results go, from the working folder. */
  outDir?: string;
  /** First compile the projects in `references`, as `tsc -b` does. It does not go with `outDir`. */
  build?: boolean;
}

/** Its paths are from the working folder. */
export interface CompiledProject {
  /** The files that were compiled. */
  files: { input: string; output: string }[];
  warnings: ProjectWarning[];
}

/** One about tsconfig.json has no position. */
export interface ProjectWarning extends Partial<Position> {
  code: WarningCode;
  message: string;
  file: string;
  /** The option of tsconfig.json that it is about, if any. */
  option?: string;
}

/** It reads each file at most once, so open it again when files have changed. */
export interface Project {
  /** The options of tsconfig.json that are not obeyed. */
  readonly warnings: ProjectWarning[];
  /** Compiles `code` as if it were the file `filename`, with what the other files declare. It writes nothing. */
  compile(code: string, filename: string): CompiledInProject;
}

export interface CompiledInProject extends Omit<Compiled, 'warnings'> {
  warnings: ProjectWarning[];
  /** The absolute paths of the other files that the result rests on, for a watcher or a cache. */
  dependencies: string[];
}

/**
 * Why a text or a project could not be done. The message reads `file:line:column: reason`.
 * A wrong argument or option throws a `TypeError` instead.
 */
export class ArrowsmithError extends Error {
  private constructor();
  /** `usage`, `read` and `write` come only from the calls on a project. */
  kind: ErrorKind;
  /** The message without the place. */
  reason: string;
  /** The `filename` option, or the file of the project that is at fault. */
  file?: string;
  /** From 1, if the fault has a place. */
  line?: number;
  /** From 1, in code points. */
  column?: number;
  /** From `compileProject`, if files failed: the error of each. This error repeats the first. */
  errors?: ArrowsmithError[];
  /** From `compileProject`, if files failed: what was done all the same. */
  result?: CompiledProject;
}
