import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder that lasts as long as the test file. Call it at the top level. */
export function scratchFolder() {
  const root = mkdtempSync(join(tmpdir(), 'knotwork-test-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return {
    root,
    path: (...parts) => join(root, ...parts),
    write(name, content) {
      writeFileSync(join(root, name), content);
      return join(root, name);
    },
  };
}
