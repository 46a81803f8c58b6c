import { randomBytes } from 'node:crypto';
import { open, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../base/files/write-atomically';
import { sharedBuffer } from '../../base/shared-arrays';

/** Where a large array's bytes are kept. */
export interface ArrayFile {
  readonly name: string;
  readonly bytes: number;
  readonly checksum: number;
}

const PIECE_BYTES = 2 ** 22;
/** Most of a read's time goes into mapping new memory, which several threads do faster than one. */
const READS_AT_ONCE = 8;

/** Large arrays, a file each, so that one that many results share is written and read once. */
export class ArrayFiles {
  private readonly files = new WeakMap<ArrayBufferView, ArrayFile>();
  private readonly loaded = new Map<string, WeakRef<ArrayBufferView>>();

  constructor(private readonly folder: string) {}

  async save(array: ArrayBufferView, signal?: AbortSignal): Promise<ArrayFile> {
    const known = this.files.get(array);
    if (known && (await this.touch(known))) return known;
    const name = `${randomBytes(16).toString('hex')}.array`;
    let checksum = 0;
    function* checked(): Generator<Uint8Array> {
      for (const piece of piecesOf(array)) {
        checksum = addToChecksum(checksum, piece);
        yield piece;
      }
    }
    await writeAtomically(join(this.folder, name), checked(), { signal, durable: false });
    return this.remember(array, { name, bytes: array.byteLength, checksum });
  }

  /** Rejects if the file is gone or damaged. */
  async load(
    file: ArrayFile,
    view: (buffer: SharedArrayBuffer) => ArrayBufferView,
    signal?: AbortSignal,
  ): Promise<ArrayBufferView> {
    await this.touch(file);
    const known = this.loaded.get(file.name)?.deref();
    if (known) return known;
    const handle = await open(join(this.folder, file.name));
    try {
      const array = view(sharedBuffer(file.bytes));
      const pieces = [...piecesOf(array)];
      let checksum = 0;
      for (let first = 0; first < pieces.length; first += READS_AT_ONCE) {
        signal?.throwIfAborted();
        const some = pieces.slice(first, first + READS_AT_ONCE);
        await Promise.all(some.map((piece, k) => handle.read(piece, 0, piece.length, (first + k) * PIECE_BYTES)));
        checksum = some.reduce(addToChecksum, checksum);
      }
      if (checksum !== file.checksum) throw new Error('a cached array is damaged');
      this.remember(array, file);
      return array;
    } finally {
      await handle.close();
    }
  }

  private remember(array: ArrayBufferView, file: ArrayFile): ArrayFile {
    this.files.set(array, file);
    this.loaded.set(file.name, new WeakRef(array));
    return file;
  }

  private touch({ name }: ArrayFile): Promise<boolean> {
    return utimes(join(this.folder, name), new Date(), new Date()).then(
      () => true,
      () => false,
    );
  }
}

function* piecesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Generator<Uint8Array> {
  for (let at = 0; at < byteLength; at += PIECE_BYTES) {
    yield new Uint8Array(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at));
  }
}

/** Against a torn write, not an attacker. A real hash would take longer than computing most arrays again. */
function addToChecksum(checksum: number, piece: Uint8Array): number {
  const bytes = piece.byteOffset % 4 === 0 ? piece : piece.slice();
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let sum = checksum | 0;
  for (let i = 0; i < words.length; i++) sum = (((sum << 5) | (sum >>> 27)) + words[i] + 1) | 0;
  for (let i = 4 * words.length; i < bytes.length; i++) sum = (((sum << 5) | (sum >>> 27)) + bytes[i]) | 0;
  return sum;
}
