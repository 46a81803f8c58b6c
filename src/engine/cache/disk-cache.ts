import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { DRAFT_FILE, writeAtomically } from '../../base/files/write-atomically';
import { sharedBuffer } from '../../base/shared-arrays';
import { ArrayFiles, type ArrayFile } from './array-files';
import { forEachArray, type Cache } from './cache';

const VIEWS: Readonly<Record<string, new (buffer: SharedArrayBuffer) => ArrayBufferView>> = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

/** Stands for a typed array in a stored entry. */
interface StoredArray {
  readonly $array: string;
  readonly content: Uint8Array | ArrayFile;
}

const LARGEST_INLINE_BYTES = 32_768;
const DIGEST_BYTES = 32;
/** Nothing else in the folder is ever removed. */
const OUR_FILE = /^([0-9a-f]{64}\.entry|[0-9a-f]{32}\.array)$/;

/** Keeps results between runs of the command line. Several processes may share one folder. */
export class DiskCache<T> implements Cache<T> {
  private readonly arrays: ArrayFiles;
  private bytesSinceTrim = 0;

  /** Results of another `build` are never used, since the code that made them may differ. */
  constructor(
    private readonly folder: string,
    private readonly mostBytes: number,
    private readonly build: string,
  ) {
    this.arrays = new ArrayFiles(folder);
  }

  async get(key: string, signal?: AbortSignal): Promise<T | undefined> {
    try {
      const file = await readFile(this.pathOf(key));
      const body = file.subarray(DIGEST_BYTES);
      if (!digestOf(body).equals(file.subarray(0, DIGEST_BYTES))) return undefined;
      const value = await replaceArrays(deserialize(body), isStoredArray, (stored) => this.load(stored, signal));
      await utimes(this.pathOf(key), new Date(), new Date());
      return value as T;
    } catch {
      signal?.throwIfAborted();
      return undefined;
    }
  }

  async set(key: string, value: T, signal?: AbortSignal): Promise<void> {
    let bytes = 0;
    forEachArray(value, (array) => (bytes += array.byteLength));
    if (bytes > this.mostBytes / 4) return;
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      const isArray = (item: object): item is ArrayBufferView => ArrayBuffer.isView(item);
      const body = serialize(await replaceArrays(value, isArray, (array) => this.store(array, signal)));
      await writeAtomically(this.pathOf(key), [digestOf(body), body], { signal, durable: false });
      this.bytesSinceTrim += bytes + body.length;
      if (this.bytesSinceTrim > this.mostBytes / 2) await this.trim();
    } catch {
      signal?.throwIfAborted();
    }
  }

  /** Removes the least recently used files until the rest are within the bound. */
  async trim(): Promise<void> {
    if (this.bytesSinceTrim === 0) return;
    this.bytesSinceTrim = 0;
    const names = await readdir(this.folder).catch(() => []);
    const paths = names
      .filter((name) => OUR_FILE.test(name) || DRAFT_FILE.test(name))
      .map((name) => join(this.folder, name));
    const files = await Promise.all(
      paths.map((path) =>
        stat(path).then(
          ({ size, mtimeMs }) => [{ path, size, mtimeMs }],
          () => [],
        ),
      ),
    );
    let total = 0;
    for (const { path, size } of files.flat().sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      // A floor on each file's size bounds their number too, and with it the time that trimming takes.
      total += Math.max(size, this.mostBytes / 4096);
      if (total > this.mostBytes) await rm(path, { force: true }).catch(() => undefined);
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, `${digestOf(`${this.build} ${key}`).toString('hex')}.entry`);
  }

  private async store(array: ArrayBufferView, signal?: AbortSignal): Promise<StoredArray> {
    const $array = Object.keys(VIEWS).find((name) => array instanceof VIEWS[name]);
    if (!$array) throw new Error('an unknown kind of array');
    if (array.byteLength > LARGEST_INLINE_BYTES) return { $array, content: await this.arrays.save(array, signal) };
    return { $array, content: new Uint8Array(array.buffer, array.byteOffset, array.byteLength).slice() };
  }

  private async load({ $array, content }: StoredArray, signal?: AbortSignal): Promise<ArrayBufferView> {
    const view = (buffer: SharedArrayBuffer): ArrayBufferView => new VIEWS[$array](buffer);
    if ('checksum' in content) return this.arrays.load(content, view, signal);
    const buffer = sharedBuffer(content.length);
    new Uint8Array(buffer).set(content);
    return view(buffer);
  }
}

function isStoredArray(item: object): item is StoredArray {
  return '$array' in item;
}

function digestOf(content: string | Uint8Array): Buffer {
  return createHash('sha256').update(content).digest();
}

/** A copy of plain data with its arrays replaced. What was shared within it stays shared. */
async function replaceArrays<Found extends object>(
  value: unknown,
  isFound: (item: object) => item is Found,
  replace: (found: Found) => Promise<unknown>,
  copies = new Map<object, unknown>(),
): Promise<unknown> {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  let copy: unknown;
  if (isFound(value)) {
    copy = await replace(value);
  } else {
    const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
    if (!isPlain) throw new Error('only plain data can be cached');
    const fields = (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) as Record<string, unknown>;
    for (const [name, item] of Object.entries(fields)) {
      if (typeof item === 'object') fields[name] = await replaceArrays(item, isFound, replace, copies);
    }
    copy = fields;
  }
  copies.set(value, copy);
  return copy;
}
