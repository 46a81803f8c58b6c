import { readFile, stat } from 'node:fs/promises';
import { UserError } from '../user-error';
import { fileError } from './file-error';

const MOST_BYTES = 500 * 2 ** 20;

/** A whole text file, in UTF-8 or, as some Windows editors save it, UTF-16 with a mark. */
export async function readText(path: string): Promise<string> {
  try {
    const status = await stat(path);
    if (!status.isFile() && !status.isDirectory())
      throw new UserError(`Cannot read ${path}: it is a pipe or a device. Name a file.`);
    if (status.size > MOST_BYTES)
      throw new UserError(`Cannot read ${path}: it is over 500 MB. Check that it is the file you meant.`);
    const bytes = await readFile(path);
    const mark = bytes.length >= 2 && bytes.length % 2 === 0 ? bytes.readUInt16BE(0) : 0;
    if (mark === 0xfeff) bytes.swap16();
    return bytes.toString(mark === 0xfeff || mark === 0xfffe ? 'utf16le' : 'utf8');
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}
