import { randomBytes } from 'node:crypto';
import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileError } from './file-error';

/** A file's content, whole or in pieces, so that a large one need not be held in memory. */
export type FileContent = string | Uint8Array | Iterable<string | Uint8Array>;

export interface WriteOptions {
  readonly signal?: AbortSignal;
  /** Wait until the disk has the bytes. Only data that can be made again should turn this off. */
  readonly durable?: boolean;
}

/** Leaves either the old file or the whole new one, whatever happens on the way. */
export async function writeAtomically(path: string, content: FileContent, options: WriteOptions = {}): Promise<void> {
  const draft = join(dirname(path), `.knotwork-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(draft, 'wx');
    try {
      await writeFile(file, content, { signal: options.signal });
      if (options.durable ?? true) await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, 'write', path);
  }
}

/** The name that a file has until it is whole. Only a process that was killed leaves one behind. */
export const DRAFT_FILE = /^\.knotwork-[0-9a-f]{12}\.tmp$/;
