import { CHUNK_POINTS, defineKernel } from '../../base/parallel';
import { boxesOf } from '../points/bounds.kernel';

export const LEAF_POINTS = 32;
export const LEAVES_PER_CHUNK = CHUNK_POINTS / LEAF_POINTS;

/** Nested boxes over runs of spatially sorted points. Node 1 is the root, and node n holds 2n and 2n + 1. */
export interface BoxTree {
  /** [count × 3] */
  readonly points: Float64Array;
  /** A power of two: both the number of leaves and the first leaf's node. Leaves past the points are empty. */
  readonly leaves: number;
  /** [2 × leaves × 6]: min x, y, z, max x, y, z */
  readonly boxes: Float64Array;
}

export function joinChildren(boxes: Float64Array, node: number): void {
  for (let k = 0; k < 3; k++) {
    boxes[6 * node + k] = Math.min(boxes[12 * node + k], boxes[12 * node + 6 + k]);
    boxes[6 * node + 3 + k] = Math.max(boxes[12 * node + 3 + k], boxes[12 * node + 9 + k]);
  }
}

/** The subtree over one chunk of points. */
export const subtreeKernel = defineKernel<BoxTree>('spatial/subtree', ({ points, leaves, boxes }, chunk) => {
  let width = Math.min(leaves, LEAVES_PER_CHUNK);
  let first = leaves + chunk * width;
  const own = points.subarray(3 * chunk * CHUNK_POINTS, 3 * (chunk + 1) * CHUNK_POINTS);
  boxes.set(boxesOf(own, LEAF_POINTS, width), 6 * first);
  while (width > 1) {
    width >>= 1;
    first >>= 1;
    for (let node = first; node < first + width; node++) joinChildren(boxes, node);
  }
});
