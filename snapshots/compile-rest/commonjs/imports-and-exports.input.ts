import fs, { join as joined } from './files';
import * as path from 'path';
export * from './all';
export { first as one } from './numbers';

export let count = 0;
/** Counts its calls. */
export function find(name: string) {
  count++;
  return joined(fs.root, path.sep, name);
}
export default class Finder {}
