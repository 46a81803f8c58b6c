import { sharedFloat64 } from '../../base/shared-arrays';

/** A uniform bicubic B-spline of heights over a rectangle that starts at (0, 0). */
export interface Lattice {
  readonly width: number;
  readonly depth: number;
  readonly cellsU: number;
  readonly cellsV: number;
  /** [(cellsV + 3) × (cellsU + 3)], u fastest. Control point (i, j) stands over the corner of cell (i - 1, j - 1). */
  readonly heights: Float64Array;
}

export function flatLattice({ width, depth, cellsU, cellsV }: Omit<Lattice, 'heights'>): Lattice {
  return { width, depth, cellsU, cellsV, heights: sharedFloat64((cellsU + 3) * (cellsV + 3)) };
}

/** The four uniform cubic B-splines at s, 0 to 1 across a cell. */
export const basis0 = (s: number): number => (1 - s) * (1 - s) * (1 - s) * (1 / 6);
export const basis1 = (s: number): number => (0.5 * s - 1) * s * s + 2 / 3;
export const basis2 = (s: number): number => basis1(1 - s);
export const basis3 = (s: number): number => s * s * s * (1 / 6);

/** The cell of a coordinate given in cells. The far edge belongs to the last cell. */
export const cellAt = (position: number, cells: number): number => Math.min(position | 0, cells - 1);

/** Writes the height under each of points `start` to `end` - 1 ([count × 3]) into `out`, from its beginning. */
export function latticeHeights(
  { width, depth, cellsU, cellsV, heights }: Lattice,
  points: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
): void {
  const scaleU = cellsU / width;
  const scaleV = cellsV / depth;
  const stride = cellsU + 3;
  for (let point = start; point < end; point++) {
    const u = points[3 * point] * scaleU;
    const v = points[3 * point + 1] * scaleV;
    const i = cellAt(u, cellsU);
    const j = cellAt(v, cellsV);
    const u0 = basis0(u - i);
    const u1 = basis1(u - i);
    const u2 = basis2(u - i);
    const u3 = basis3(u - i);
    const a = j * stride + i;
    const b = a + stride;
    const c = b + stride;
    const d = c + stride;
    out[point - start] =
      basis0(v - j) * (u0 * heights[a] + u1 * heights[a + 1] + u2 * heights[a + 2] + u3 * heights[a + 3]) +
      basis1(v - j) * (u0 * heights[b] + u1 * heights[b + 1] + u2 * heights[b + 2] + u3 * heights[b + 3]) +
      basis2(v - j) * (u0 * heights[c] + u1 * heights[c + 1] + u2 * heights[c + 2] + u3 * heights[c + 3]) +
      basis3(v - j) * (u0 * heights[d] + u1 * heights[d + 1] + u2 * heights[d + 2] + u3 * heights[d + 3]);
  }
}
