import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fileError } from '../../base/files/file-error';
import { UserError } from '../../base/user-error';

export interface FileHash {
  readonly path: string;
  readonly bytes: number;
  /** SHA-256, in hex. The file can be used while it is still being hashed. */
  readonly hash: Promise<string>;
  readonly stamp: string;
}

const BLOCK_BYTES = 2 ** 18;
const LONGEST_TURN_MS = 15;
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
      const file = { path, bytes: status.size, hash: hashOf(path, signal), stamp: stampOf(status) };
      if (this.known.size >= MOST_REMEMBERED) this.known.clear();
      file.hash.then(
        () => isSettled && this.known.set(path, file),
        () => undefined,
      );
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
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let length = 1, turnStarted = -Infinity; length > 0;) {
      if (performance.now() - turnStarted > LONGEST_TURN_MS) {
        await nextTurn(undefined, { signal });
        turnStarted = performance.now();
      }
      length = readSync(descriptor, block, 0, BLOCK_BYTES, null);
      hash.update(block.subarray(0, length));
    }
    return hash.digest('hex');
  } catch (error) {
    signal?.throwIfAborted();
    throw fileError(error, 'read', path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
