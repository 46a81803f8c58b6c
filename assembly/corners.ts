import { corner, loadRun, rowBytes, RUN, RUN_BYTES } from './cell-run';
import { add, both, mul, sub } from './lanes';

/** Lowers `squares`, which is laid out as the tile, to each point's squared distance from the corners of its cell. */
export function nearestToCorners(
  points: usize,
  count: usize,
  heights: usize,
  cellWidth: f64,
  cellDepth: f64,
  squares: usize,
): void {
  for (const end = points + 24 * count; points < end;) {
    const bytes = loadRun(points, end);
    points += 3 * bytes;
    for (let t = 0; t < 2; t++) {
      const at = corner + t * rowBytes;
      // The lanes hold the two corners on one side of the cell.
      const middle = columnHeights(heights + at + 8);
      const bend = sub(add(columnHeights(heights + at), columnHeights(heights + at + 16)), add(middle, middle));
      const height = add(middle, mul(bend, f64x2.splat(1.0 / 6)));
      let least = v128.load(squares + at);
      for (let k: usize = 0; k < bytes; k += 8) {
        const x = mul(sub(both(RUN + k), f64x2(0, 1)), f64x2.splat(cellWidth));
        const y = (load<f64>(k, RUN + RUN_BYTES) - t) * cellDepth;
        const z = sub(both(RUN + 2 * RUN_BYTES + k), height);
        least = f64x2.pmin(least, add(add(mul(x, x), mul(z, z)), f64x2.splat(y * y)));
      }
      v128.store(squares + at, least);
    }
  }
}

function columnHeights(at: usize): v128 {
  const middle = v128.load(at + rowBytes);
  const bend = sub(add(v128.load(at), v128.load(at + 2 * rowBytes)), add(middle, middle));
  return add(middle, mul(bend, f64x2.splat(1.0 / 6)));
}
