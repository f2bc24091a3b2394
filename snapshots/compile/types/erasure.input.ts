/*! A licence. */

import type { Only } from "./types";
import Default, { used, unused, type Marked } from "./values";
import * as everything from "./unused";
import "./effect";

// This goes with the interface.
interface Options { size: number }
type Id = Only | Marked;
declare const ambient: number;
declare module "other" { const x: number; }

export function parse(text: string): Id;
/** The implementation. */
export function parse<T>(this: Window, text: string /* typed */, options?: Options): Id {
  const size = (options as Options)!.size satisfies number;
  (<any>used).count++;
  return new (Default() as any)((size + ambient as number) * 2, () => <Options>{ size });
}
export { Options, used };
export type { Id };
