/** Values at the centres of an even grid of cells. */
export interface Raster<Values = Float32Array | Float64Array> {
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns], the bottom row first. NaN where there is no data. */
  readonly values: Values;
  /** The outer edges: left, right, bottom and top. */
  readonly extent: readonly [number, number, number, number];
}

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  /** [height × width × 3], the top row first. */
  readonly rgb: Uint8Array;
}
