// Sorted points come in runs that share a cell of a lattice, and so their 16 control points. A run is taken two
// points at a time.
import { mul, sub } from './lanes';

export const LONGEST_RUN: usize = 192;
/** Bytes from one array of a run to the next. Each has room for a spare lane. */
export const RUN_BYTES: usize = 8 * (LONGEST_RUN + 2);
/** Each point's s and t, 0 to 1 across the cell, and its z. */
export const RUN = memory.data(3 * <i32>RUN_BYTES, 16);

const SCALE = memory.data(16, 16);
const LAST_CELL = memory.data(16, 16);
let firstCell = 0;
let columns = 0;

/** The bytes of a row of the tile, and the offset in it of the run's first control point. */
export let rowBytes: usize = 0;
export let corner: usize = 0;

/** A tile is the block of a lattice's control points that the coming points can reach. */
export function useTile(scaleU: f64, scaleV: f64, cellsU: i32, cellsV: i32, firstU: i32, firstV: i32, wide: i32): void {
  v128.store(SCALE, f64x2(scaleU, scaleV));
  v128.store(LAST_CELL, f64x2(cellsU - 1, cellsV - 1));
  firstCell = firstV * wide + firstU;
  columns = wide;
  rowBytes = <usize>wide * 8;
}

/** Loads the run that starts at `point`, and returns the bytes that it takes in each of its arrays. */
export function loadRun(point: usize, end: usize): usize {
  const scale = v128.load(SCALE);
  const last = v128.load(LAST_CELL);
  const stop = min(end, point + 24 * LONGEST_RUN);
  let place = mul(v128.load(point), scale);
  const cell = f64x2.pmin(f64x2.trunc(place), last);
  corner = <usize>(<i32>f64x2.extract_lane(cell, 1) * columns + <i32>f64x2.extract_lane(cell, 0) - firstCell) * 8;
  let at: usize = 0;
  do {
    const local = sub(place, cell);
    store<f64>(at, f64x2.extract_lane(local, 0), RUN);
    store<f64>(at, f64x2.extract_lane(local, 1), RUN + RUN_BYTES);
    store<f64>(at, load<f64>(point, 16), RUN + 2 * RUN_BYTES);
    at += 8;
    point += 24;
    if (point >= stop) break;
    place = mul(v128.load(point), scale);
  } while (i64x2.bitmask(f64x2.eq(f64x2.pmin(f64x2.trunc(place), last), cell)) === 3);
  return at;
}
