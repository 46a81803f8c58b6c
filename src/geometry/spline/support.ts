import { Scratch, simd, simdBytes } from '../simd/simd';

/** Which part of a surface's domain has data: an even raster over the whole domain. */
export interface Support {
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns], u fastest: 1 where there is data. Every data point lies in such a cell. */
  readonly cells: Uint8Array;
}

/** `s` and `t` run from 0 to 1 across the domain. */
export function hasData({ columns, rows, cells }: Support, s: number, t: number): boolean {
  return cells[Math.min(rows - 1, (t * rows) | 0) * columns + Math.min(columns - 1, (s * columns) | 0)] === 1;
}

/** Fills holes and inlets up to two cells wide, which are the chance of sampling and not gaps in the scan. */
export function closeSmallGaps({ columns, rows, cells }: Support): Support {
  const scratch = new Scratch();
  const [own, spare] = [scratch.copy(cells), scratch.copy(cells)];
  for (const value of [1, 0]) simd.spreadCells(own, columns, rows, value, spare);
  return { columns, rows, cells: new Uint8Array(simdBytes(own, cells.length)) };
}
