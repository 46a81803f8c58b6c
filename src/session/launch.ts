import { resolve } from 'node:path';
import type { Launch } from './protocol';

/** Sorts a command line's words. The graph may be left out: a first word that names a scan is taken as one. */
export function readLaunch(words: readonly string[]): Launch {
  const [first = '', ...rest] = words;
  const absolute = (paths: readonly string[]): string[] => paths.map((path) => resolve(path));
  if (/\.json$/i.test(first)) return { graph: resolve(first), scans: absolute(rest) };
  const isName = /^[^./\\]+$/.test(first);
  return isName ? { graph: first, scans: absolute(rest) } : { scans: absolute(words) };
}
