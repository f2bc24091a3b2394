import type { ProjectOptions } from './index';

/** The loader for webpack: name it as `'arrowsmith/webpack'`, where `'ts-loader'` stood. */
declare function loader(source: string): void;

declare namespace loader {
  /** Source maps follow webpack's `devtool`. */
  interface Options extends Omit<ProjectOptions, 'sourceMap'> {
    /** A path from webpack's `context`, or a name to look for above each file. The default is `tsconfig.json`. */
    configFile?: string;
    /** Taken for ts-loader's sake, as are its other options on checking and logging. Types are never checked. */
    transpileOnly?: boolean;
  }
}

export = loader;
