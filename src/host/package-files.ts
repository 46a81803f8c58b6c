import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file is two folders down both as source and when built.
const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/** The path of a file that ships with Knotwork. */
export function packageFile(...parts: string[]): string {
  return join(ROOT, ...parts);
}
