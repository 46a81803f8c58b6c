import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const fromRoot = (...parts) => join(dirname(fileURLToPath(import.meta.url)), '..', ...parts);

export const manifest = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

/** Changes whenever anything that goes into the build does. */
export function sourceHash() {
  const hash = createHash('sha256').update(JSON.stringify(manifest));
  const visit = (folder) => {
    const entries = readdirSync(fromRoot(folder), { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const entry of entries) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) visit(path);
      else hash.update(path).update(readFileSync(fromRoot(path)));
    }
  };
  for (const folder of ['src', 'nodes', 'assembly', 'scripts']) visit(folder);
  return hash.digest('hex').slice(0, 16);
}
