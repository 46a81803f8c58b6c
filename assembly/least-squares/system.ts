// The normal equations that this instance works on. They are the lower triangle of a symmetric matrix, row by row.
// Columns rise, so each row ends with its diagonal. A column is held as 8 × its number: its offset in a vector.

export let size: usize = 0;
/** [size + 1] */
export let rowStarts: usize = 0;
export let columns: usize = 0;
export let values: usize = 0;

export function useMatrix(rows: usize, starts: usize, ownColumns: usize, ownValues: usize): void {
  size = rows;
  rowStarts = starts;
  columns = ownColumns;
  values = ownValues;
}

/** As in `Elements`, but with each entry's row of the equations, as an offset, in place of its function. */
export let entryStarts: usize = 0;
export let entryRows: usize = 0;
export let rowsU: usize = 0;
export let rowsV: usize = 0;
export let bernstein: usize = 0;

export function useElements(starts: usize, functions: usize, ownU: usize, ownV: usize, coefficients: usize): void {
  entryStarts = starts;
  entryRows = functions;
  rowsU = ownU;
  rowsV = ownV;
  bernstein = coefficients;
}
