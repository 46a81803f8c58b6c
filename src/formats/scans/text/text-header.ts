import { cutOff } from '../common/faults';
import type { TextBody } from './line-block';
import { linesFrom, wordsOf, type TextFile } from './text-file';

const HEADER_UNITS = [2 ** 12, 2 ** 20];

export interface TextHeader {
  /** The words of each line that has any. */
  readonly lines: readonly string[][];
  /** What follows the header. */
  readonly body: TextBody;
}

/** Reads lines until `isLast` accepts the ones so far. `#` starts a comment. */
export function readTextHeader(text: TextFile, isLast: (lines: string[][]) => boolean, ending: string): TextHeader {
  for (const units of HEADER_UNITS) {
    const lines: string[][] = [];
    let firstLine = 1;
    for (const line of linesFrom(text, 0, units)) {
      firstLine++;
      const words = wordsOf(line.text.replace(/#.*/, ''));
      if (words.length === 0) continue;
      lines.push(words);
      if (isLast(lines)) return { lines, body: { text, start: line.end, firstLine } };
    }
  }
  throw cutOff(`there is no ${ending}`);
}
