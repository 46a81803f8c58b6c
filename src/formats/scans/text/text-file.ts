import { readInto, readUpTo, type ScanFile } from '../common/scan-file';

/** Text in a file. Positions in it count code units from `start`. */
export interface TextFile {
  readonly file: ScanFile;
  /** The byte at which the text starts. */
  readonly start: number;
  readonly length: number;
  readonly unitBytes: 1 | 2 | 4;
  readonly littleEndian: boolean;
}

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;

const MARKS: readonly (readonly [hex: string, unitBytes: 1 | 2 | 4, littleEndian: boolean])[] = [
  ['efbbbf', 1, true],
  ['fffe0000', 4, true],
  ['0000feff', 4, false],
  ['fffe', 2, true],
  ['feff', 2, false],
];

/** Finds the encoding from a byte-order mark, or from the zero bytes that UTF-16 has beside every digit. */
export function openText(file: ScanFile): TextFile {
  const head = readUpTo(file, 0, 512);
  const opening = head.toString('hex', 0, 4);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  // Binary data after a header of plain text can have such zeros too.
  const isWide =
    /[^\t-~]/.test(head.toString('latin1', 0, 8)) &&
    Math.max(...zeros) > 0.3 * head.length &&
    Math.min(...zeros) < 0.02 * head.length;
  const [mark, unitBytes, littleEndian] = MARKS.find(([hex]) => opening.startsWith(hex)) ?? [
    '',
    isWide ? 2 : 1,
    zeros[1] > zeros[0],
  ];
  const start = mark.length / 2;
  return { file, start, length: Math.floor((file.size - start) / unitBytes), unitBytes, littleEndian };
}

/** Characters past Latin-1 that matter in a row of numbers: the minus sign, thin spaces, a repeated mark. */
const NARROWED: Readonly<Record<number, number>> = { 0x2212: 45, 0x202f: 0xa0, 0x2009: 0xa0, 0x2019: 39, 0xfeff: 32 };
const QUESTION_MARK = 63;

/** Fills `target` with one byte for each code unit from `position` on, and returns how many there were. */
export function readNarrow(text: TextFile, position: number, target: Uint8Array): number {
  const { file, start, unitBytes, littleEndian } = text;
  if (unitBytes === 1) return readInto(file, start + position, target);
  const wide = readUpTo(file, start + position * unitBytes, target.length * unitBytes);
  const count = Math.floor(wide.length / unitBytes);
  for (let i = 0; i < count; i++) {
    const code = codeAt(wide, i, unitBytes, littleEndian);
    target[i] = code < 256 ? code : (NARROWED[code] ?? QUESTION_MARK);
  }
  return count;
}

function codeAt(wide: Buffer, unit: number, unitBytes: number, littleEndian: boolean): number {
  const at = unit * unitBytes;
  if (unitBytes === 2) return littleEndian ? wide[at] | (wide[at + 1] << 8) : (wide[at] << 8) | wide[at + 1];
  return littleEndian ? wide.readUInt32LE(at) : wide.readUInt32BE(at);
}

/** UTF-8 where the bytes are valid as such. Else Latin-1, which has the letters of Windows-1252 that names use. */
export function decodeBytes(bytes: Buffer, start = 0, end = bytes.length): string {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') ? bytes.toString('latin1', start, end) : text;
}

/** One character for each code unit, so that an index into the result is a distance in the file. */
export function readUnits(text: TextFile, position: number, length: number): string {
  const { file, start, unitBytes, littleEndian } = text;
  const bytes = readUpTo(file, start + position * unitBytes, length * unitBytes);
  if (unitBytes === 1) return bytes.toString('latin1');
  const units = Buffer.alloc(2 * Math.floor(bytes.length / unitBytes));
  for (let i = 0; 2 * i < units.length; i++) {
    units.writeUInt16LE(Math.min(0xffff, codeAt(bytes, i, unitBytes, littleEndian)), 2 * i);
  }
  return units.toString('utf16le');
}

export interface Line {
  readonly text: string;
  /** The position of the next line. */
  readonly end: number;
}

/** The lines that end within `length` units of `position`, decoded as they are asked for. */
export function* linesFrom(text: TextFile, position: number, length: number): Generator<Line> {
  const units = readUnits(text, position, length);
  const isLast = position + length >= text.length;
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0; start < units.length; start = lineEnd.lastIndex) {
    const found = lineEnd.exec(units);
    if (!found || (found[0] === '' && !isLast)) return;
    const line = units.slice(start, found.index);
    const isEncoded = text.unitBytes === 1 && /[\x80-\xff]/.test(line);
    yield { text: isEncoded ? decodeBytes(Buffer.from(line, 'latin1')) : line, end: position + lineEnd.lastIndex };
  }
}

export function wordsOf(line: string): string[] {
  return line.match(/\S+/g) ?? [];
}
