import { simd, simdBytes } from '../../../geometry/simd/simd';
import { SPREADSHEET_ERROR } from './cells';
import { LINE_FEED, readNarrow, RETURN, SPACE, type TextFile } from './text-file';

/** Code units of text in one chunk of work. */
export const BLOCK_UNITS = 2 ** 18;
/** A longer line is read up to here only. */
const LONGEST_LINE = 2 ** 18;
const USUAL_LINE = 2 ** 10;
const HASH = 35;

/** The part of a text that holds rows. */
export interface TextBody {
  readonly text: TextFile;
  /** The position of its first line. */
  readonly start: number;
  /** The number of that line in the file, from 1. */
  readonly firstLine: number;
  /** Only lines that start with this word, given in lower case, are rows. Else all but blank ones and # comments. */
  readonly keyword?: string;
}

/** Each thread's one buffer: it holds the block that was loaded last. assembly/text.ts sets it aside. */
export const bytes = simdBytes(simd.textBlock(), BLOCK_UNITS + LONGEST_LINE + 16);

/** Loads the lines that start in a block. They start from `first` and before `end`, and each has a line end. */
export function loadBlock({ text, start }: TextBody, block: number): { first: number; end: number } {
  const lookBack = block === 0 ? 0 : 1;
  const position = start + block * BLOCK_UNITS - lookBack;
  const owned = BLOCK_UNITS + lookBack;
  let filled = readNarrow(text, position, bytes.subarray(0, owned + USUAL_LINE));
  bytes[filled] = LINE_FEED;
  if (filled > owned && nextLine(owned - 1) > filled) {
    filled += readNarrow(text, position + filled, bytes.subarray(filled, owned + LONGEST_LINE));
    bytes[filled] = LINE_FEED;
  }
  return { first: lookBack && nextLine(0), end: Math.min(owned, filled) };
}

export function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

export function lineEnd(at: number): number {
  while (!isLineEnd(bytes[at])) at++;
  return at;
}

export function nextLine(at: number): number {
  const end = lineEnd(at);
  return bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? end + 2 : end + 1;
}

/** Whether the line that starts at `at` is a row. */
export function isRow(at: number, keyword: string | undefined): boolean {
  while (bytes[at] <= SPACE) if (isLineEnd(bytes[at++])) return false;
  if (keyword === undefined) return bytes[at] !== HASH || SPREADSHEET_ERROR.test(bytes.toString('latin1', at, at + 16));
  for (let i = 0; i < keyword.length; i++) if ((bytes[at + i] | SPACE) !== keyword.charCodeAt(i)) return false;
  return bytes[at + keyword.length] <= SPACE;
}
