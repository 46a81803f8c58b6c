import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../../base/shared-arrays';
import { ZERO, type Vec3 } from '../vector';
import { boundsOf } from './bounds';
import type { PointCloud } from './point-cloud';
import { affineKernel, gatherKernel } from './rearrange.kernel';

/** The points at `indices`, relative to `origin`. */
export async function gather(
  from: Float64Array,
  indices: Uint32Array,
  parallel: Parallel,
  origin = ZERO,
): Promise<Float64Array> {
  const to = sharedFloat64(3 * indices.length);
  await parallel.forEach(gatherKernel, { from, indices, origin, to }, chunkCount(indices.length));
  return to;
}

/** Each point times the matrix with these `rows`, plus `shift`. */
export async function affine(
  from: Float64Array,
  rows: readonly Vec3[],
  shift: Vec3,
  parallel: Parallel,
): Promise<Float64Array> {
  const to = sharedFloat64(from.length);
  await parallel.forEach(affineKernel, { from, rows, shift, to }, chunkCount(from.length / 3));
  return to;
}

export async function indicesWhere(
  count: number,
  keep: (index: number) => boolean,
  parallel: Parallel,
): Promise<Uint32Array> {
  const indices = sharedUint32(count);
  let kept = 0;
  await inChunks(parallel, count, (start, end) => {
    for (let i = start; i < end; i++) if (keep(i)) indices[kept++] = i;
  });
  return indices.subarray(0, kept);
}

/** At most `most` indices, spread over 0 to `count` - 1 without falling into step with a raster's rows. */
export function spreadIndices(count: number, most: number): Uint32Array {
  const indices = sharedUint32(Math.min(count, most));
  for (let i = 0; i < indices.length; i++) {
    const start = Math.floor((i * count) / indices.length);
    const end = Math.floor(((i + 1) * count) / indices.length);
    indices[i] = start + Math.floor((end - start) * ((i * 0.6180339887498949) % 1));
  }
  return indices;
}

/** The cloud of the points at `indices` (at least one, in rising order), with all that the scan knew of them. */
export async function selectPoints(cloud: PointCloud, indices: Uint32Array, parallel: Parallel): Promise<PointCloud> {
  if (indices.length === cloud.count) return cloud;
  const pick = async <T extends Uint8Array | Uint32Array>(from: T, to: T): Promise<T> => {
    const width = to.length / indices.length;
    await inChunks(parallel, indices.length, (start, end) => {
      for (let i = start; i < end; i++)
        for (let k = 0; k < width; k++) to[width * i + k] = from[width * indices[i] + k];
    });
    return to;
  };
  const count = indices.length;
  const { colors, classes, grid } = cloud;
  const positions = await gather(cloud.positions, indices, parallel);
  return {
    ...cloud,
    count,
    positions,
    box: await boundsOf(positions, parallel),
    colors: colors && (await pick(colors, sharedUint8(3 * count))),
    classes: classes && (await pick(classes, sharedUint8(count))),
    grid: grid && { ...grid, cells: await pick(grid.cells, sharedUint32(count)) },
  };
}
