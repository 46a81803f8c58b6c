import { createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fileError } from '../base/files/file-error';
import { UserError } from '../base/user-error';

/** Stores a dropped file, since a browser never tells its path. Files of one drop share a folder. */
export async function receiveUpload(uploads: string, query: URLSearchParams, body: Readable): Promise<string> {
  const [drop, given] = [query.get('drop') ?? '', query.get('name') ?? ''];
  const name = given.replace(process.platform === 'win32' ? /[<>:"|?*\\/\p{Cc}]/gu : /[/\p{Cc}]/gu, '_');
  if (!/^[\w-]{1,64}$/.test(drop) || /^\.*$/.test(name)) throw new UserError('The upload has no usable name.');
  const path = join(uploads, drop, name);
  try {
    await mkdir(join(uploads, drop), { recursive: true });
    await pipeline(body, createWriteStream(path));
    return path;
  } catch (error) {
    await rm(path, { force: true }).catch(() => undefined);
    throw fileError(error, 'write', name);
  }
}
