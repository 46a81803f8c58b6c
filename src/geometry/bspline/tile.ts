import { chunkCount } from '../../base/parallel';
import { simd, type Scratch } from '../simd/simd';
import { chunkBox, type BoxTree } from '../spatial/box-tree';
import { cellAt, type Lattice } from './lattice';

/** The block of control points that one chunk of sorted points can reach. */
export interface Tile {
  readonly firstU: number;
  readonly firstV: number;
  readonly columns: number;
  readonly rows: number;
}

export function tileOf(tree: BoxTree, { width, depth, cellsU, cellsV }: Lattice, chunk: number): Tile {
  const column = (x: number): number => cellAt(x * (cellsU / width), cellsU);
  const row = (y: number): number => cellAt(y * (cellsV / depth), cellsV);
  const { min, max } = chunkBox(tree, chunk);
  const [firstU, firstV] = [column(min[0]), row(min[1])];
  return { firstU, firstV, columns: column(max[0]) - firstU + 4, rows: row(max[1]) - firstV + 4 };
}

/** With where its results begin. */
export type StoredTile = Tile & { readonly offset: number };

/** Each chunk writes to a tile of its own, and tiles are joined in order: no locks, and the same sums every time. */
export function tilesOf(tree: BoxTree, lattice: Lattice, layers: number): { tiles: StoredTile[]; size: number } {
  const tiles: StoredTile[] = [];
  let size = 0;
  for (let chunk = 0; chunk < chunkCount(tree.points.length / 3); chunk++) {
    const tile = tileOf(tree, lattice, chunk);
    tiles.push({ ...tile, offset: size });
    size += layers * tile.columns * tile.rows;
  }
  return { tiles, size };
}

/** Makes it the tile of the SIMD loops, and returns where its heights are. */
export function loadTile(scratch: Scratch, lattice: Lattice, { firstU, firstV, columns, rows }: Tile): number {
  const { cellsU, cellsV, width, depth } = lattice;
  const heights = scratch.float64(columns * rows);
  for (let row = 0; row < rows; row++) {
    const first = (firstV + row) * (cellsU + 3) + firstU;
    heights.set(lattice.heights.subarray(first, first + columns), row * columns);
  }
  simd.useTile(cellsU / width, cellsV / depth, cellsU, cellsV, firstU, firstV, columns);
  return heights.byteOffset;
}
