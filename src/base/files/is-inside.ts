import { isAbsolute, relative, sep } from 'node:path';

/** By the paths alone: links are not followed. A folder is inside itself. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
