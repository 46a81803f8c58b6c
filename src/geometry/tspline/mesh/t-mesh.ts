import type { Rectangle } from '../../spline/spline';

/** The side of a starting cell, in the whole numbers that corners are given in. */
export const CELL_SIDE = 2 ** 16;
export const DEEPEST_LEVEL = 32;
export const MOST_STARTING_CELLS = 1024;

/**
 * A grid of starting cells over the unit square, each the root of a tree of halvings. A node of even level is halved
 * in u, one of odd level in v. The roots come first, row by row; the leaves are the mesh's cells.
 */
export interface TMesh {
  readonly cellsU: number;
  readonly cellsV: number;
  /** Per node: its lower half, the upper being the next node; or -1 for a cell. */
  readonly halves: ArrayLike<number>;
  readonly levels: ArrayLike<number>;
  /** Per node: its least corner. */
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
}

export const widthAt = (level: number): number => CELL_SIDE >> ((level + 1) >> 1);
export const heightAt = (level: number): number => CELL_SIDE >> (level >> 1);

export function startingMesh(cellsU: number, cellsV: number): TMesh {
  const length = cellsU * cellsV;
  return {
    cellsU,
    cellsV,
    halves: new Int32Array(length).fill(-1),
    levels: new Int32Array(length),
    xs: Int32Array.from({ length }, (_, node) => (node % cellsU) * CELL_SIDE),
    ys: Int32Array.from({ length }, (_, node) => Math.floor(node / cellsU) * CELL_SIDE),
  };
}

/** The cell that holds (x, y), or the node of level `deepest` above it. */
export function nodeAt({ cellsU, halves }: TMesh, x: number, y: number, deepest = DEEPEST_LEVEL): number {
  let node = (y >> 16) * cellsU + (x >> 16);
  for (let level = 0; level < deepest && halves[node] >= 0; level++) {
    node = halves[node] + (((level & 1 ? y : x) >> (15 - (level >> 1))) & 1);
  }
  return node;
}

/** For u and v from 0 to below 1. */
export function cellAtPlace(mesh: TMesh, u: number, v: number): number {
  return nodeAt(mesh, (u * mesh.cellsU * CELL_SIDE) | 0, (v * mesh.cellsV * CELL_SIDE) | 0);
}

export function cellsOf({ halves }: TMesh): number[] {
  const cells: number[] = [];
  for (let node = 0; node < halves.length; node++) if (halves[node] < 0) cells.push(node);
  return cells;
}

export function boxOf({ cellsU, cellsV, levels, xs, ys }: TMesh, node: number): Rectangle {
  const [wholeX, wholeY] = [cellsU * CELL_SIDE, cellsV * CELL_SIDE];
  const [x, y] = [xs[node], ys[node]];
  return [x / wholeX, (x + widthAt(levels[node])) / wholeX, y / wholeY, (y + heightAt(levels[node])) / wholeY];
}

/** The nodes at the up to nine places of `level` around and including the one that holds (x, y). Some may be coarser. */
export function blockAround(mesh: TMesh, x: number, y: number, level: number): number[] {
  const [width, height] = [widthAt(level), heightAt(level)];
  const block: number[] = [];
  for (let atY = y - height; atY <= y + height; atY += height) {
    if (atY < 0 || atY >= mesh.cellsV * CELL_SIDE) continue;
    for (let atX = x - width; atX <= x + width; atX += width) {
      if (atX >= 0 && atX < mesh.cellsU * CELL_SIDE) block.push(nodeAt(mesh, atX, atY, level));
    }
  }
  return block;
}
