import type { CompileOptions } from './index';

/** `minify` is on by default in a Vite build that minifies. Source maps follow the build's setting. */
export type Es5Options = Pick<
  CompileOptions,
  'templates' | 'assumeArrays' | 'defineClassFields' | 'removeComments' | 'minify'
> & {
  /** Whether each chunk holds the helpers that it calls (the default), or expects them as globals. */
  helpers?: 'inline' | 'none';
};

/** A plugin for Rollup and Vite that compiles each output chunk to ES5, those of Vite's workers too. */
export function es5(options?: Es5Options): { name: string };
