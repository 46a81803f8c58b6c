import { chunkRange, defineKernel } from '../../base/parallel';
import type { Lattice } from '../bspline/lattice';
import { loadTile, type StoredTile } from '../bspline/tile';
import { Scratch, simd } from '../simd/simd';

interface Args {
  readonly points: Float64Array;
  readonly lattice: Lattice;
  readonly tiles: readonly StoredTile[];
  /** Per tile: from the surface at each corner of a cell, the least squared distance to a point in the cells around. */
  readonly squares: Float64Array;
}

export const cornersKernel = defineKernel<Args>('inspect/corners', (args, chunk) => {
  const { width, depth, cellsU, cellsV } = args.lattice;
  const tile = args.tiles[chunk];
  const [start, end] = chunkRange(chunk, args.points.length / 3);
  const scratch = new Scratch();
  const points = scratch.copy(args.points.subarray(3 * start, 3 * end));
  const heights = loadTile(scratch, args.lattice, tile);
  const squares = scratch.float64(tile.columns * tile.rows).fill(Infinity);
  simd.nearestToCorners(points, end - start, heights, width / cellsU, depth / cellsV, squares.byteOffset);
  args.squares.set(squares, tile.offset);
});
