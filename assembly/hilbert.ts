// `table` is that of src/geometry/spatial/hilbert-curve.ts. `frame` holds the least x, y and z, the cells per length
// along each, and the last cell along each.
import { add, mul, sub } from './lanes';

/** In the first and third 32-bit lanes, the cells of two coordinates. */
function cellsAt(point: usize, frame: usize): v128 {
  const place = mul(sub(v128.load(point), v128.load(frame)), v128.load(frame, 24));
  const cell = f64x2.floor(f64x2.pmin(f64x2.pmax(f64x2.splat(0), place), v128.load(frame, 48)));
  // With 2^52 added, a whole number stands in the low bits.
  return add(cell, f64x2.splat(4503599627370496));
}

function follow(table: usize, state: u32, cell: u32): u32 {
  return load<u16>(table + 2 * (state | cell));
}

/** One curve per tile of 4096 × 4096 cells. The tiles are in a row along y if `isTall`, and else along x. */
export function planeKeys(points: usize, count: usize, frame: usize, table: usize, isTall: bool, keys: usize): void {
  for (const end = keys + 4 * count; keys < end; keys += 4, points += 24) {
    const cells = cellsAt(points, frame);
    const x = <u32>i32x4.extract_lane(cells, 0);
    const y = <u32>i32x4.extract_lane(cells, 2);
    const a = select(y, x, isTall);
    const b = select(x, y, isTall);
    const first = follow(table, 0, ((a >> 4) & 240) | (b >> 8));
    const second = follow(table, first & ~255, (a & 240) | ((b >> 4) & 15));
    const third = follow(table, second & ~255, ((a & 15) << 4) | (b & 15));
    store<u32>(keys, ((a >> 12) << 24) | ((first & 255) << 16) | ((second & 255) << 8) | (third & 255));
  }
}

/** Over 512 cells each way. */
export function spaceKeys(points: usize, count: usize, frame: usize, table: usize, keys: usize): void {
  for (const end = keys + 4 * count; keys < end; keys += 4, points += 24) {
    const cells = cellsAt(points, frame);
    const x = <u32>i32x4.extract_lane(cells, 0);
    const y = <u32>i32x4.extract_lane(cells, 2);
    const z = <u32>i32x4.extract_lane(cellsAt(points + 8, frame + 8), 2);
    const first = follow(table, 0, (x & 448) | ((y >> 3) & 56) | (z >> 6));
    const second = follow(table, first & ~511, ((x & 56) << 3) | (y & 56) | ((z >> 3) & 7));
    const third = follow(table, second & ~511, ((x & 7) << 6) | ((y & 7) << 3) | (z & 7));
    store<u32>(keys, ((first & 511) << 18) | ((second & 511) << 9) | (third & 511));
  }
}
