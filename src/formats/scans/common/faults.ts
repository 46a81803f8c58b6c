import { counted, formatCount } from '../../../base/text';
import { UserError } from '../../../base/user-error';

// These messages start in lower case: readScan puts the file's name before them.

/** The most points, or raster cells, in one scan. */
export const MOST_POINTS = 200_000_000;

export function cutOff(detail: string): UserError {
  return new UserError(`it is cut off, or its header is wrong: ${detail}. Copy or export it again.`);
}

export function damaged(detail: string): UserError {
  return new UserError(`it is damaged: ${detail}. Copy or export it again.`);
}

export function fewerThanClaimed(claimed: number, held: number, noun = 'point'): UserError {
  return cutOff(`the header claims ${counted(claimed, noun)}, but the file holds ${formatCount(Math.max(0, held))}`);
}

export function checkLimit(count: number, noun = 'point'): void {
  if (count <= MOST_POINTS) return;
  throw new UserError(
    `it claims ${counted(count, noun)}, and the limit is ${formatCount(MOST_POINTS)}. Split it into tiles, or thin it.`,
  );
}

/** A count from a text header. */
export function parseCount(text: string | undefined, what: string): number {
  if (text !== undefined && /^\+?\d{1,20}(\.0*)?$/.test(text)) return Number(text);
  throw damaged(text === undefined ? `${what} is missing` : `${what} is ${quoted(text)}, not a whole number`);
}

/** A piece of a file, short and safe to print. */
export function quoted(text: string): string {
  const printable = text.trim().replace(/\s+/g, ' ').replace(/\p{C}/gu, '?');
  return `"${printable.length > 60 ? `${printable.slice(0, 60)}…` : printable}"`;
}

export function surplusWarning(claimed: number): string {
  return `The file holds more than its header declares. Only the ${counted(claimed, 'point')} that it declares were read.`;
}
