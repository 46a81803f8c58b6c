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
export function closeSmallGaps(support: Support): Support {
  return spread(spread(support, 1), 0);
}

/** Gives `value` to the eight neighbours of every cell that has it. */
function spread({ columns, rows, cells }: Support, value: 0 | 1): Support {
  const across = cells.slice();
  for (let row = 0; row < cells.length; row += columns) {
    for (let at = row + 1; at < row + columns; at++) {
      if (cells[at] !== cells[at - 1]) across[at] = across[at - 1] = value;
    }
  }
  const both = across.slice();
  for (let at = columns; at < cells.length; at++) {
    if (across[at] !== across[at - columns]) both[at] = both[at - columns] = value;
  }
  return { columns, rows, cells: both };
}
