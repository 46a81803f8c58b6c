import { readSync } from 'node:fs';
import { formatCount } from '../../../base/text';
import { cutOff } from './faults';

/** An open file. It is plain data, so that each thread can read its own blocks through the same descriptor. */
export interface ScanFile {
  readonly descriptor: number;
  readonly size: number;
}

/** Fills `target` as far as the file goes, and returns the number of bytes read. */
export function readInto({ descriptor, size }: ScanFile, position: number, target: Uint8Array): number {
  const wanted = Math.min(target.length, size - position);
  let filled = 0;
  while (filled < wanted) {
    const read = readSync(descriptor, target, filled, wanted - filled, position + filled);
    if (read === 0) throw cutOff('it became shorter while it was being read');
    filled += read;
  }
  return filled;
}

export function readUpTo(file: ScanFile, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(Math.max(0, Math.min(length, file.size - position)));
  readInto(file, position, bytes);
  return bytes;
}

export function checkWithin(file: ScanFile, position: number, length: number, what: string): void {
  if (position >= 0 && length >= 0 && position + length <= file.size) return;
  throw cutOff(`it ends after ${formatCount(file.size)} bytes, before the end of ${what}`);
}

export function readExactly(file: ScanFile, position: number, length: number, what: string): Buffer {
  checkWithin(file, position, length, what);
  return readUpTo(file, position, length);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export const uint64At = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));
