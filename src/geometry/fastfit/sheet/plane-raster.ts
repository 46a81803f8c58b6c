import { chunkCount, type Parallel } from '../../../base/parallel';
import { sharedFloat64, sharedUint32 } from '../../../base/shared-arrays';
import { UserError } from '../../../base/user-error';
import { turnToWorld, type Axes } from '../../height-field/footprint';
import type { PointCloud } from '../../points/point-cloud';
import { gather, spreadIndices } from '../../points/rearrange';
import { add, subtract, type Vec3 } from '../../vector';
import { binKernel, turnedBoundsKernel, turnKernel } from './plane.kernel';
import type { Raster, Sheet } from './sheet';
import { cellOrder, cellStarts } from './sort-into-cells';

/** Patches are cut between cells, so fine ones follow a jump closely. Past this many, memory and time count for more. */
const CELLS_PER_POINT = { most: 4, least: 0.5 };
const SPARE_CELLS = 2 ** 19;
/** Points that fill less of their box than this share get finer cells. */
const SPARSE = 0.4;
/** The share that they fill is judged on a coarse raster, with this many points for each cell. */
const PROBES = { count: 32_768, perCell: 8 };

/** Scattered points, turned into `axes` and sorted over the plane of the first two. */
export async function planeRaster(
  { positions, count, origin }: PointCloud,
  axes: Axes,
  parallel: Parallel,
): Promise<Raster & Pick<Sheet, 'frame'>> {
  const { corner, size } = await turnedBox(positions, axes, parallel);
  const [width, depth] = size;
  if (Math.min(width, depth) <= 1e-9 * Math.max(width, depth)) {
    throw new UserError('Seen from above, the points lie on a line. Set "by" to auto or plane.');
  }
  const cellOf = sharedUint32(count);
  const bin = async (points: Float64Array, cells: number): Promise<Omit<Raster, 'points' | 'density'>> => {
    const across = (ratio: number): number => Math.ceil(Math.min(cells, Math.sqrt(cells * ratio)));
    const [columns, rows] = [across(width / depth), across(depth / width)];
    const scale = [columns / width, rows / depth] as const;
    const args = { points, axes, corner, columns, rows, scale, cellOf: cellOf.subarray(0, points.length / 3) };
    await parallel.forEach(binKernel, args, chunkCount(args.cellOf.length));
    return { columns, rows, scale, starts: await cellStarts(args.cellOf, columns * rows, parallel) };
  };
  const probes = await gather(positions, spreadIndices(count, PROBES.count), parallel);
  const filled = filledShare((await bin(probes, probes.length / 3 / PROBES.perCell)).starts);
  const most = Math.max(SPARE_CELLS, (filled < SPARSE ? 2 : 1) * CELLS_PER_POINT.least * count);
  const raster = await bin(positions, Math.min(most, (CELLS_PER_POINT.most * count) / filled));
  const density = count / (filled * raster.columns * raster.rows);
  const points = await gather(positions, await cellOrder(cellOf, raster.starts, parallel), parallel);
  await parallel.forEach(turnKernel, { points, axes, corner }, chunkCount(count));
  return { ...raster, points, density, frame: { origin: add(origin, turnToWorld(axes, corner)), axes } };
}

async function turnedBox(points: Float64Array, axes: Axes, parallel: Parallel): Promise<{ corner: Vec3; size: Vec3 }> {
  const chunks = chunkCount(points.length / 3);
  const bounds = sharedFloat64(6 * chunks);
  await parallel.forEach(turnedBoundsKernel, { points, axes, bounds }, chunks);
  const all = (k: number): Float64Array => bounds.filter((_, at) => at % 6 === k);
  const corner: Vec3 = [Math.min(...all(0)), Math.min(...all(1)), Math.min(...all(2))];
  return { corner, size: subtract([Math.max(...all(3)), Math.max(...all(4)), Math.max(...all(5))], corner) };
}

function filledShare(starts: Uint32Array): number {
  let filled = 0;
  for (let cell = 1; cell < starts.length; cell++) filled += Number(starts[cell] > starts[cell - 1]);
  return filled / (starts.length - 1);
}
