import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedUint32 } from '../../../base/shared-arrays';
import type { PointCloud, ScanGrid } from '../../points/point-cloud';
import { spreadIndices } from '../../points/rearrange';

const PROBES = 40_000;
/** In steps: what rounding in a text file may leave. */
const SLACK = 0.02;
const LEAST_FILLED = 0.1;

/** The raster of a z-map that came as a plain list of points: x and y in even steps, and no two in one cell. */
export async function findLattice(cloud: PointCloud, parallel: Parallel): Promise<ScanGrid | undefined> {
  const { count, positions, box } = cloud;
  const width = linesAlong(cloud, 0);
  const height = width && linesAlong(cloud, 1);
  if (width * height < count || width * height * LEAST_FILLED > count) return undefined;
  const [perX, perY] = [(width - 1) / (box.max[0] - box.min[0]), (height - 1) / (box.max[1] - box.min[1])];
  const cells = sharedUint32(count);
  const taken = new Uint8Array(width * height);
  let isLattice = true;
  await inChunks(parallel, count, (start, end) => {
    for (let i = start; i < end && isLattice; i++) {
      const x = (positions[3 * i] - box.min[0]) * perX;
      const y = (positions[3 * i + 1] - box.min[1]) * perY;
      cells[i] = Math.round(y) * width + Math.round(x);
      isLattice = isWhole(x) && isWhole(y) && taken[cells[i]]++ === 0;
    }
  });
  return isLattice ? { kind: 'heights', width, height, cells } : undefined;
}

const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) <= SLACK;

/** How many evenly spaced lines the points would lie on, going by the usual step between their values; or 0. */
function linesAlong({ count, positions, box }: PointCloud, axis: number): number {
  const valuesOf = (most: number): Set<number> =>
    new Set(Array.from(spreadIndices(count, most), (i) => positions[3 * i + axis]));
  if (count > 2000 && valuesOf(2000).size > 1990) return 0;
  const values = Float64Array.from(valuesOf(PROBES)).sort();
  if (values.length < 2) return 0;
  const steps = values.subarray(1).map((value, i) => value - values[i]);
  const usual = steps.slice().sort()[steps.length >> 1];
  const spanned = steps.reduce((sum, step) => sum + Math.round(step / usual), 0);
  return Math.round((spanned * (box.max[axis] - box.min[axis])) / (values[values.length - 1] - values[0])) + 1;
}
