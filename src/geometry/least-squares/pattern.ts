import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64, sharedUint32 } from '../../base/shared-arrays';
import type { Elements } from '../spline/elements';
import type { SparseMatrix } from './sparse-matrix';
import type { Numbering } from './unknowns';

/** Each element's entries, sorted by their rows of the normal equations. */
export interface Pattern {
  readonly rows: Uint32Array;
  /** Each one's place among its element's entries before sorting. */
  readonly entries: Uint32Array;
  readonly mostEntries: number;
}

export function sortEntries({ count, starts, functions }: Elements, numbering: Numbering): Pattern {
  const rows = sharedUint32(functions.length);
  const entries = sharedUint32(functions.length);
  let mostEntries = 0;
  for (let element = 0; element < count; element++) {
    const first = starts[element];
    mostEntries = Math.max(mostEntries, starts[element + 1] - first);
    for (let entry = first; entry < starts[element + 1]; entry++) {
      const row = numbering.rows[functions[entry]];
      let at = entry;
      for (; at > first && rows[at - 1] > row; at--) {
        rows[at] = rows[at - 1];
        entries[at] = entries[at - 1];
      }
      rows[at] = row;
      entries[at] = entry - first;
    }
  }
  return { rows, entries, mostEntries };
}

/** Zeros wherever two unknowns share an element. */
export async function emptyMatrix(
  elements: Elements,
  { rows }: Pattern,
  size: number,
  parallel: Parallel,
): Promise<SparseMatrix> {
  const { firsts, homes } = elementsByRow(elements, rows, size);
  const starts = sharedUint32(size + 1);
  const seenIn = new Int32Array(size).fill(-1);
  let found = new Uint32Array(32 * size);
  const addRow = (row: number): void => {
    if (starts[row] + size > found.length) {
      const larger = new Uint32Array(2 * found.length);
      larger.set(found);
      found = larger;
    }
    const [list, first] = [found, starts[row]];
    let end = first;
    for (let home = firsts[row]; home < firsts[row + 1]; home++) {
      for (let entry = homes[home]; rows[entry] < row; entry++) {
        const column = rows[entry];
        if (seenIn[column] === row) continue;
        seenIn[column] = row;
        let at = end++;
        for (; at > first && list[at - 1] > column; at--) list[at] = list[at - 1];
        list[at] = column;
      }
    }
    list[end] = row;
    starts[row + 1] = end + 1;
  };
  await inChunks(parallel, size, (start, end) => {
    for (let row = start; row < end; row++) addRow(row);
  });
  const columns = sharedUint32(starts[size]);
  columns.set(found.subarray(0, columns.length));
  return { starts, columns, values: sharedFloat64(columns.length) };
}

/** For each row, the first entry of every element that it is on. */
function elementsByRow(
  { count, starts }: Elements,
  rows: Uint32Array,
  size: number,
): { firsts: Uint32Array; homes: Uint32Array } {
  const firsts = new Uint32Array(size + 1);
  for (let entry = 0; entry < rows.length; entry++) firsts[rows[entry] + 1]++;
  for (let row = 0; row < size; row++) firsts[row + 1] += firsts[row];
  const next = firsts.slice();
  const homes = new Uint32Array(rows.length);
  for (let element = 0; element < count; element++) {
    for (let entry = starts[element]; entry < starts[element + 1]; entry++)
      homes[next[rows[entry]]++] = starts[element];
  }
  return { firsts, homes };
}
