import { open, stat } from 'node:fs/promises';
import { fileError } from '../../base/files/file-error';
import type { Parallel } from '../../base/parallel';
import { UsageError, UserError } from '../../base/user-error';
import type { PointCloud } from '../../geometry/points/point-cloud';
import { finishScan } from './common/finish-scan';
import { stage } from './common/run-blocks';
import { readerFor } from './formats';

export interface ReadOptions {
  /** What each column of a text file holds, such as `id,y,x,z`. Empty or absent: found from the file. */
  readonly columns?: string;
  /** Puts x, y and z all in metres. */
  readonly metric?: boolean;
  /** How to take a PNG or JPEG. `auto`: a depth frame when `fx` is set, a picture when in colour, else heights. */
  readonly image?: 'auto' | 'heights' | 'depth' | 'picture';
  /** A depth frame's focal lengths and centre in pixels, and its stored values per metre. */
  readonly fx?: number;
  readonly fy?: number;
  readonly cx?: number;
  readonly cy?: number;
  readonly depthScale?: number;
}

export interface ReadContext {
  readonly parallel: Parallel;
  /** The share of the file that is read, 0 to 1. */
  readonly progress?: (share: number) => void;
}

export interface Scan {
  readonly cloud: PointCloud;
  /** For people, such as "LAS 1.2, point format 3". */
  readonly format: string;
  /** They never hold the file's name: results are cached by content. */
  readonly warnings: readonly string[];
}

const READING_SHARE = 0.9;

/** Reads a scan of any format, which its content tells. */
export async function readScan(path: string, options: ReadOptions, context: ReadContext): Promise<Scan> {
  try {
    await checkIsFile(path);
    const handle = await open(path);
    try {
      const file = { descriptor: handle.fd, size: (await handle.stat()).size };
      const read = await readerFor(file, path);
      const reading = await read(file, stage(context, 0, READING_SHARE), options);
      const scan = await finishScan(reading, options, context.parallel);
      context.progress?.(1);
      return scan;
    } finally {
      await handle.close();
    }
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof UsageError) throw fileError(error, 'read', path);
    throw new UserError(`Cannot read ${path}: ${error.message.replace(/^The /, 'the ')}`);
  }
}

/** Before opening it, since opening a pipe would wait for a writer. */
async function checkIsFile(path: string): Promise<void> {
  const status = await stat(path);
  if (status.isDirectory()) throw new UserError('it is a folder. Name a scan in it.');
  if (!status.isFile()) throw new UserError('it is a pipe or a device. Save the scan to a file first.');
  if (status.size === 0) throw new UserError('it is empty. Copy or export it again.');
}
