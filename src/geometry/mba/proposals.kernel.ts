import { chunkRange, defineKernel } from '../../base/parallel';
import type { Lattice } from '../bspline/lattice';
import { loadTile, type StoredTile } from '../bspline/tile';
import { Scratch, simd } from '../simd/simd';

interface Args {
  readonly points: Float64Array;
  readonly lattice: Lattice;
  /** Weigh proposals by w² (Lee, Wolberg and Shin) rather than by w. */
  readonly squared: boolean;
  readonly tiles: readonly StoredTile[];
  /** Per tile, [2 × rows × columns]: the control points' weighted proposals, then their weights. */
  readonly sums: Float64Array;
}

/** Residuals are taken on the way, so no array of them exists. */
export const proposalsKernel = defineKernel<Args>('mba/proposals', (args, chunk) => {
  const tile = args.tiles[chunk];
  const size = tile.columns * tile.rows;
  const [start, end] = chunkRange(chunk, args.points.length / 3);
  const scratch = new Scratch();
  const points = scratch.copy(args.points.subarray(3 * start, 3 * end));
  const heights = loadTile(scratch, args.lattice, tile);
  const sums = scratch.float64(2 * size).fill(0);
  simd.addProposals(points, end - start, heights, sums.byteOffset, sums.byteOffset + 8 * size, Number(args.squared));
  args.sums.set(sums, tile.offset);
});
