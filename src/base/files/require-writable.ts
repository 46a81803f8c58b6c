import { access, constants, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { UserError } from '../user-error';
import { fileError } from './file-error';

/** Tells before a long run that its results would have nowhere to go. It creates nothing. */
export async function requireWritableFolder(folder: string): Promise<void> {
  for (let path = resolve(folder); ; path = dirname(path)) {
    try {
      if (!(await stat(path)).isDirectory())
        throw new UserError(`Cannot write into ${folder}: it is a file. Name a folder.`);
      return await access(path, constants.W_OK);
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT' && dirname(path) !== path;
      if (!isMissing) throw fileError(error, 'write', folder);
    }
  }
}
