import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { fileError } from '../../base/files/file-error';
import { UserError } from '../../base/user-error';

export interface FileHash {
  readonly path: string;
  /** SHA-256, in hex. */
  readonly hash: string;
  readonly stamp: string;
}

const BLOCK_BYTES = 2 ** 22;
/** Some file systems keep times in steps this long, so a newer file could change again under the same stamp. */
const COARSEST_CLOCK_MS = 2000;
const MOST_REMEMBERED = 64;

/** Hashes files, and remembers the hash for as long as a file is untouched. */
export class FileHashes {
  private readonly known = new Map<string, FileHash>();

  async of(path: string, signal?: AbortSignal): Promise<FileHash> {
    try {
      const status = await stat(path);
      if (status.isDirectory()) throw new UserError(`Cannot read ${path}: it is a folder. Name a file in it.`);
      if (!status.isFile())
        throw new UserError(`Cannot read ${path}: it is a pipe or a device. Save it to a file first.`);
      const known = this.known.get(path);
      if (known?.stamp === stampOf(status)) return known;
      const isSettled = Date.now() - Math.max(status.mtimeMs, status.ctimeMs) > COARSEST_CLOCK_MS;
      const file = { path, hash: await hashOf(path, signal), stamp: stampOf(status) };
      if (this.known.size >= MOST_REMEMBERED) this.known.clear();
      if (isSettled) this.known.set(path, file);
      return file;
    } catch (error) {
      throw fileError(error, 'read', path);
    }
  }

  async hasChanged({ path, stamp }: FileHash): Promise<boolean> {
    return stamp !== (await stat(path).then(stampOf, () => 'gone'));
  }
}

function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: Stats): string {
  return [dev, ino, size, mtimeMs, ctimeMs].join();
}

async function hashOf(path: string, signal?: AbortSignal): Promise<string> {
  const hash = createHash('sha256');
  const handle = await open(path);
  try {
    // The next block is read while the last is hashed.
    const blocks = [Buffer.allocUnsafe(BLOCK_BYTES), Buffer.allocUnsafe(BLOCK_BYTES)];
    let { bytesRead } = await handle.read(blocks[0], 0, BLOCK_BYTES);
    for (let turn = 0; bytesRead > 0; turn = 1 - turn) {
      signal?.throwIfAborted();
      const next = handle.read(blocks[1 - turn], 0, BLOCK_BYTES);
      hash.update(blocks[turn].subarray(0, bytesRead));
      ({ bytesRead } = await next);
    }
  } finally {
    await handle.close();
  }
  return hash.digest('hex');
}
