import binary from 'assembly:mba';
import { chunkRange, defineKernel } from '../../base/parallel';
import type { Lattice } from '../bspline/lattice';
import { SimdModule } from '../simd/simd-module';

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

const simd = new SimdModule<{ addProposals: (...args: number[]) => void }>(binary);

/** Residuals are taken on the way, with the same basis values, so no array of them exists. */
export const proposalsKernel = defineKernel<Args>(
  'mba/proposals',
  ({ points, lattice, squared, tiles, sums }, chunk) => {
    const { cellsU, cellsV, width, depth } = lattice;
    const { firstU, firstV, columns, rows, offset } = tiles[chunk];
    const [start, end] = chunkRange(chunk, points.length / 3);
    const [ownPoints, heights, ownSums] = simd.arrays(3 * (end - start), columns * rows, 2 * columns * rows);
    ownPoints.set(points.subarray(3 * start, 3 * end));
    for (let row = 0; row < rows; row++) {
      const first = (firstV + row) * (cellsU + 3) + firstU;
      heights.set(lattice.heights.subarray(first, first + columns), row * columns);
    }
    ownSums.fill(0);
    const arrays = [ownPoints.byteOffset, end - start, heights.byteOffset, ownSums.byteOffset];
    simd.exports.addProposals(
      ...arrays,
      cellsU / width,
      cellsV / depth,
      cellsU,
      cellsV,
      firstU,
      firstV,
      columns,
      Number(squared),
    );
    sums.set(ownSums, offset);
  },
);
