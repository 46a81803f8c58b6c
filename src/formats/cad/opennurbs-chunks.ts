import { crc32 } from '../scans/common/checksum';

/** Chunks nest, and each one's checksum covers its own bytes and not its children's. */
export type Part = Buffer | Chunk | readonly Part[];

export class Chunk {
  constructor(readonly bytes: Buffer) {}
}

const HAS_CHECKSUM = 0x8000;
const Code = { class: 0x00027ffa, id: 0x0002fffb, data: 0x0002fffc, end: 0x80027fff, list: 0x40008000 } as const;

/** The classes' UUIDs, in the order of their bytes in a file. */
const CLASS_IDS = {
  curve: 'ddd4d74e47e9d311bfe50010830122f0',
  surface: 'ded4d74e47e9d311bfe50010830122f0',
  brep: 'c5dbb56060e6d311bfe40010830122f0',
} as const;

export const ints = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);
export const doubles = (values: ArrayLike<number>): Buffer => Buffer.from(Float64Array.from(values).buffer);
export const countedInts = (values: readonly number[]): Part => [
  ints(values.length),
  Buffer.from(Int32Array.from(values).buffer),
];

/** Every class and list starts with the version of its layout. The first of each is enough here. */
export const version = (major: number): Buffer => Buffer.of(major << 4);

export function object(kind: keyof typeof CLASS_IDS, ...data: Part[]): Chunk {
  return chunk(Code.class, [
    chunk(Code.id, Buffer.from(CLASS_IDS[kind], 'hex')),
    chunk(Code.data, data),
    chunk(Code.end, []),
  ]);
}

export function table(items: readonly Part[]): Chunk {
  return chunk(Code.list, [version(1), ints(items.length), items]);
}

function chunk(code: number, content: Part): Chunk {
  const [all, own]: Buffer[][] = [[], []];
  const collect = (part: Part): void => {
    if (part instanceof Chunk) all.push(part.bytes);
    else if (Buffer.isBuffer(part)) own.push(all[all.push(part) - 1]);
    else part.forEach(collect);
  };
  collect(content);
  if (code & HAS_CHECKSUM) {
    const checked = Buffer.concat(own);
    all.push(ints(crc32(checked, 0, checked.length)));
  }
  const length = all.reduce((sum, bytes) => sum + bytes.length, 0);
  return new Chunk(Buffer.concat([ints(code, length, 0), ...all]));
}
