import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { add, length, pointAt, subtract } from '../vector';
import { boundsKernel, boxesOf } from './bounds.kernel';
import type { Box, PointCloud } from './point-cloud';

export async function boundsOf(positions: Float64Array, parallel: Parallel): Promise<Box> {
  const chunks = chunkCount(positions.length / 3);
  const boxes = sharedFloat64(6 * chunks);
  await parallel.forEach(boundsKernel, { positions, boxes }, chunks);
  const corners = boxesOf(boxes);
  return { min: pointAt(corners, 0), max: pointAt(corners, 1) };
}

export function diagonalOf(box: Box): number {
  return length(subtract(box.max, box.min));
}

/** The cloud's box in the scan's own coordinates. */
export function worldBox({ origin, box }: PointCloud): Box {
  return { min: add(origin, box.min), max: add(origin, box.max) };
}
