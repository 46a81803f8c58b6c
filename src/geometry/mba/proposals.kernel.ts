import { chunkRange, defineKernel } from '../../base/parallel';
import { basis0, basis1, basis2, basis3, cellAt, type Lattice } from '../bspline/lattice';

/** The block of control points that one chunk of points can reach, and where its sums begin. */
export interface Tile {
  readonly firstU: number;
  readonly firstV: number;
  readonly columns: number;
  readonly rows: number;
  readonly offset: number;
}

interface Args {
  readonly points: Float64Array;
  readonly lattice: Lattice;
  /** Weigh proposals by w² (Lee, Wolberg and Shin) rather than by w. */
  readonly squared: boolean;
  readonly tiles: readonly Tile[];
  /** Per tile, [rows × columns × 2]: each control point's weighted proposals, and their weights. */
  readonly sums: Float64Array;
}

/** The present cell's 16 control heights, then its 16 pairs of sums. They reach the tile once per cell. */
const cell = new Float64Array(48);

/**
 * A point with residual r and basis products w proposes w·r ÷ Σw² to each of its control points. The residual is
 * taken here, with the same basis values, so no array of residuals exists. Every w is a product of a u and a v factor,
 * and so are Σw² and the weights.
 */
export const proposalsKernel = defineKernel<Args>(
  'mba/proposals',
  ({ points, lattice, squared, tiles, sums }, chunk) => {
    const { cellsU, cellsV, heights } = lattice;
    const scaleU = cellsU / lattice.width;
    const scaleV = cellsV / lattice.depth;
    const { firstU, firstV, columns, offset } = tiles[chunk];
    const [start, end] = chunkRange(chunk, points.length / 3);
    for (let point = start; point < end;) {
      const i = cellAt(points[3 * point] * scaleU, cellsU);
      const j = cellAt(points[3 * point + 1] * scaleV, cellsV);
      for (let k = 0; k < 16; k++) cell[k] = heights[(j + (k >> 2)) * (cellsU + 3) + i + (k & 3)];
      for (; point < end; point++) {
        const u = points[3 * point] * scaleU;
        const v = points[3 * point + 1] * scaleV;
        if (cellAt(u, cellsU) !== i || cellAt(v, cellsV) !== j) break;
        const u0 = basis0(u - i);
        const u1 = basis1(u - i);
        const u2 = basis2(u - i);
        const u3 = basis3(u - i);
        const v0 = basis0(v - j);
        const v1 = basis1(v - j);
        const v2 = basis2(v - j);
        const v3 = basis3(v - j);
        const height =
          v0 * (u0 * cell[0] + u1 * cell[1] + u2 * cell[2] + u3 * cell[3]) +
          v1 * (u0 * cell[4] + u1 * cell[5] + u2 * cell[6] + u3 * cell[7]) +
          v2 * (u0 * cell[8] + u1 * cell[9] + u2 * cell[10] + u3 * cell[11]) +
          v3 * (u0 * cell[12] + u1 * cell[13] + u2 * cell[14] + u3 * cell[15]);
        const share =
          (points[3 * point + 2] - height) /
          ((u0 * u0 + u1 * u1 + u2 * u2 + u3 * u3) * (v0 * v0 + v1 * v1 + v2 * v2 + v3 * v3));
        const w0 = squared ? u0 * u0 : u0;
        const w1 = squared ? u1 * u1 : u1;
        const w2 = squared ? u2 * u2 : u2;
        const w3 = squared ? u3 * u3 : u3;
        const p0 = w0 * u0 * share;
        const p1 = w1 * u1 * share;
        const p2 = w2 * u2 * share;
        const p3 = w3 * u3 * share;
        const x0 = squared ? v0 * v0 : v0;
        const x1 = squared ? v1 * v1 : v1;
        const x2 = squared ? v2 * v2 : v2;
        const x3 = squared ? v3 * v3 : v3;
        addRow(16, x0 * v0, p0, p1, p2, p3);
        addRow(20, x1 * v1, p0, p1, p2, p3);
        addRow(24, x2 * v2, p0, p1, p2, p3);
        addRow(28, x3 * v3, p0, p1, p2, p3);
        addRow(32, x0, w0, w1, w2, w3);
        addRow(36, x1, w0, w1, w2, w3);
        addRow(40, x2, w0, w1, w2, w3);
        addRow(44, x3, w0, w1, w2, w3);
      }
      for (let k = 0; k < 16; k++) {
        const at = offset + 2 * ((j - firstV + (k >> 2)) * columns + i - firstU + (k & 3));
        sums[at] += cell[16 + k];
        sums[at + 1] += cell[32 + k];
        cell[16 + k] = cell[32 + k] = 0;
      }
    }
  },
);

function addRow(at: number, factor: number, a: number, b: number, c: number, d: number): void {
  cell[at] += factor * a;
  cell[at + 1] += factor * b;
  cell[at + 2] += factor * c;
  cell[at + 3] += factor * d;
}
