import { constants, existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, parse, sep } from 'node:path';
import { fileError } from '../base/files/file-error';
import { requireWritableFolder } from '../base/files/require-writable';
import type { Graph } from '../engine/graph/graph-file';
import { pathsOf, withPaths, type OpenGraph } from '../host/graph-files';
import type { Listing } from './protocol';

export interface Places {
  /** What relative paths start from. */
  readonly folder: string;
  /** Holds the files that a browser sent, a folder for each drop, until the server stops. */
  readonly uploads?: string;
}

export async function listFolder(folder: string): Promise<Listing> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw fileError(error, 'read', folder);
  });
  const found = await Promise.all(
    names
      .filter((name) => !name.startsWith('.'))
      .map(async (name) => {
        const status = await stat(join(folder, name)).catch(() => undefined);
        return status ? [{ name, isFolder: status.isDirectory(), bytes: status.size }] : [];
      }),
  );
  const order = new Intl.Collator('en', { numeric: true });
  const entries = found.flat().sort((a, b) => +b.isFolder - +a.isFolder || order.compare(a.name, b.name));
  return { folder, parent: dirname(folder), entries };
}

export function isUploaded(path: string, { uploads }: Places): boolean {
  return uploads !== undefined && path.startsWith(uploads + sep);
}

/** A new folder, beside the scan if possible, so that an export replaces nothing unasked. */
export async function exportFolder({ name, graph, path }: OpenGraph, places: Places): Promise<string> {
  const scan = pathsOf(graph).at(0);
  const beside = scan && !isUploaded(scan, places) ? scan : path;
  const parent = beside ? dirname(beside) : places.folder;
  const writable = await requireWritableFolder(parent).then(
    () => parent,
    () => places.folder,
  );
  return unusedPath(join(writable, `${scan ? parse(scan).name : 'sample'}-${name}`));
}

/** Uploads do not last, so a saved graph gets its own copies, in a folder beside it. */
export async function keepUploads(graph: Graph, graphPath: string, places: Places): Promise<Graph> {
  const drops = pathsOf(graph)
    .filter((path) => isUploaded(path, places))
    .map((path) => dirname(path));
  const kept = new Map<string, string>();
  for (const drop of new Set(drops)) {
    const folder = unusedPath(join(dirname(graphPath), 'scans'));
    try {
      await mkdir(folder, { recursive: true });
      for (const name of await readdir(drop)) {
        await copyFile(join(drop, name), join(folder, name), constants.COPYFILE_EXCL);
        kept.set(join(drop, name), join(folder, basename(name)));
      }
    } catch (error) {
      throw fileError(error, 'write', folder);
    }
  }
  return withPaths(graph, (path) => kept.get(path) ?? path);
}

function unusedPath(wanted: string): string {
  let path = wanted;
  for (let number = 2; existsSync(path); number++) path = `${wanted}-${number}`;
  return path;
}
