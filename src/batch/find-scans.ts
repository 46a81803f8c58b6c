import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { fileError } from '../base/files/file-error';
import { RECEIPT_FILE } from './receipt';
import { SUMMARY_FILES } from './summary-files';

export interface FoundScan {
  readonly path: string;
  readonly size: number;
  /** Changes when the file does. */
  readonly stamp: string;
}

export interface Found {
  readonly scans: readonly FoundScan[];
  /** The folders and patterns that gave nothing. */
  readonly empty: readonly string[];
}

/** So that tile-2 comes before tile-10. */
const { compare } = new Intl.Collator('en', { numeric: true });

/**
 * The scans that files, folders and glob patterns stand for, in that order and then by name. A folder stands for the
 * files directly in it that have a scan's ending. A named file is kept even if it is missing, so that it is reported.
 */
export async function findScans(sources: readonly string[], out: string): Promise<Found> {
  const scans = new Map<string, FoundScan>();
  const empty: string[] = [];
  for (const source of sources) {
    const many = await expand(source);
    const paths = many?.filter((path) => !isResult(path, out)).sort(compare) ?? [resolve(source)];
    const found = await Promise.all(
      paths.map(async (path) => ({ path, status: await stat(path).catch(() => undefined) })),
    );
    const files = found.filter(({ status }) => !many || status?.isFile());
    if (files.length === 0) empty.push(source);
    for (const { path, status } of files)
      scans.set(path, { path, size: status?.size ?? 0, stamp: [status?.ino, status?.size, status?.mtimeMs].join() });
  }
  return { scans: [...scans.values()], empty };
}

/** Undefined where `source` names one file. */
async function expand(source: string): Promise<string[] | undefined> {
  const status = await stat(source).catch(() => undefined);
  if (status?.isDirectory()) {
    const { SCAN_ENDINGS } = await import('../formats/scans/formats');
    const names = await readdir(source).catch((error: unknown) =>
      Promise.reject(fileError(error, 'read', source) as Error),
    );
    const isScan = (name: string): boolean =>
      !name.startsWith('.') && SCAN_ENDINGS.includes(extname(name).slice(1).toLowerCase());
    return names.filter(isScan).map((name) => resolve(source, name));
  }
  if (status || !/[*?[{]/.test(source)) return undefined;
  const { glob } = await import('tinyglobby');
  const pattern = process.platform === 'win32' ? source.replaceAll('\\', '/') : source;
  return (await glob(pattern, { absolute: true, expandDirectories: false })).map((path) => resolve(path));
}

/** The batch must not feed on what it writes, even when its folder is, or holds, that of the scans. */
function isResult(path: string, out: string): boolean {
  if (dirname(path) === out) return Object.values<string>(SUMMARY_FILES).includes(basename(path));
  return dirname(dirname(path)) === out && existsSync(join(dirname(path), RECEIPT_FILE));
}
