import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { add, length, pointAt, subtract } from '../vector';
import { boundsKernel, boxesOf } from './bounds.kernel';
import type { Box, PointCloud } from './point-cloud';

export async function boundsOf(positions: Float64Array, parallel: Parallel): Promise<Box> {
  const chunks = chunkCount(positions.length / 3);
  const boxes = sharedFloat64(6 * chunks);
  await parallel.forEach(boundsKernel, { positions, boxes }, chunks);
  return boxOfRange(boxes, 0, 2 * chunks);
}

export function boxOfRange(positions: Float64Array, start: number, end: number): Box {
  const corners = boxesOf(positions.subarray(3 * start, 3 * end));
  return { min: pointAt(corners, 0), max: pointAt(corners, 1) };
}

export function diagonalOf(box: Box): number {
  return length(subtract(box.max, box.min));
}

/** The cloud's box in the scan's own coordinates. */
export function worldBox({ origin, box }: PointCloud): Box {
  return { min: add(origin, box.min), max: add(origin, box.max) };
}
