import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import type { Box } from '../points/point-cloud';
import { pointAt } from '../vector';
import { joinChildren, LEAF_POINTS, LEAVES_PER_CHUNK, subtreeKernel, type BoxTree } from './box-tree.kernel';

export type { BoxTree };

const subtreeCount = (leaves: number): number => Math.ceil(leaves / LEAVES_PER_CHUNK);

/** `points` must come from `sortSpatially`, or searching will be slow. */
export async function buildBoxTree(points: Float64Array, parallel: Parallel): Promise<BoxTree> {
  let leaves = 1;
  while (leaves * LEAF_POINTS < points.length / 3) leaves *= 2;
  const tree = { points, leaves, boxes: sharedFloat64(12 * leaves) };
  await parallel.forEach(subtreeKernel, tree, subtreeCount(leaves));
  for (let node = subtreeCount(leaves) - 1; node >= 1; node--) joinChildren(tree.boxes, node);
  return tree;
}

export function nodeBox({ boxes }: BoxTree, node: number): Box {
  return { min: pointAt(boxes, 2 * node), max: pointAt(boxes, 2 * node + 1) };
}

/** The box around one chunk of `CHUNK_POINTS` points. */
export function chunkBox(tree: BoxTree, chunk: number): Box {
  return nodeBox(tree, subtreeCount(tree.leaves) + chunk);
}
