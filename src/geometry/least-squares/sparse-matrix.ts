/** The lower triangle of a symmetric matrix, row by row. Columns rise, so each row ends with its diagonal. */
export interface SparseMatrix {
  /** [size + 1] */
  readonly starts: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

export function multiply({ starts, columns, values }: SparseMatrix, x: Float64Array, out: Float64Array): void {
  for (let row = 0; row < x.length; row++) {
    const diagonal = starts[row + 1] - 1;
    const own = x[row];
    let sum = values[diagonal] * own;
    for (let at = starts[row]; at < diagonal; at++) {
      const column = columns[at];
      const value = values[at];
      sum += value * x[column];
      out[column] += value * own;
    }
    out[row] = sum;
  }
}

export function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
