import type { Parallel } from '../../../base/parallel';
import { sharedCopy } from '../../../base/shared-arrays';
import { counted } from '../../../base/text';
import { UserError } from '../../../base/user-error';
import { median } from '../../algebra/quantile';
import { symmetricEigen } from '../../algebra/symmetric-eigen';
import { chooseUp, planeNormal } from '../../height-field/choose-up';
import { axesAbout, UNIT_AXES, type Axes } from '../../height-field/footprint';
import { diagonalOf } from '../../points/bounds';
import { momentsOf, type Moments } from '../../points/moments';
import { METRES_PER_UNIT, type PointCloud, type ScanGrid } from '../../points/point-cloud';
import { gather, spreadIndices } from '../../points/rearrange';
import { cross, ZERO } from '../../vector';
import { estimateNoise } from './estimate-noise';
import { findLattice } from './find-lattice';
import { planeRaster } from './plane-raster';
import { CAMERA_NOISE, depthLimit, limitAt, type Sheet } from './sheet';
import { cellOrder, cellStarts } from './sort-into-cells';

export const PARAMETERIZATIONS = ['auto', 'grid', 'xy', 'plane'] as const;
export type Parameterization = (typeof PARAMETERIZATIONS)[number];

type Placed = Omit<Sheet, 'noise' | 'leftOut'>;

const UPRIGHT = axesAbout(UNIT_AXES.z);
/** Exact data counts as having this share of its size for noise, or splitting would never end. */
const LEAST_NOISE = 5e-5;
/** Between colours of 0 to 255 a channel. A drawing has no noise at all, and a photograph's is mostly fine detail. */
const PICTURE_NOISE = { least: 1.6, most: 3.6 };

export async function parameterize(cloud: PointCloud, by: Parameterization, parallel: Parallel): Promise<Sheet> {
  const grid = by === 'auto' || by === 'grid' ? (cloud.grid ?? (await findLattice(cloud, parallel))) : undefined;
  if (by === 'grid' && !grid) {
    throw new UserError('The scan is not organized in rows and columns. Set "by" to auto or plane.');
  }
  if (grid?.kind !== 'picture') await requireArea(cloud, parallel);
  const placed = grid ? await onGrid(cloud, grid, parallel) : await onPlane(cloud, by, parallel);
  return { ...placed, noise: noiseOf(placed, cloud), leftOut: new Float64Array() };
}

async function onGrid(
  cloud: PointCloud,
  { kind, width, height, cells }: ScanGrid,
  parallel: Parallel,
): Promise<Placed> {
  const colors = kind === 'picture' ? cloud.colors : undefined;
  const values = colors ? sharedCopy(colors) : cloud.positions;
  const starts = await cellStarts(cells, width * height, parallel);
  return {
    kind: kind === 'picture' && !colors ? 'heights' : kind,
    columns: width,
    rows: height,
    starts,
    density: 1,
    points: rises(cells) ? values : await gather(values, await cellOrder(cells, starts, parallel), parallel),
    offset: [-0.5, -0.5],
    frame: { origin: colors ? ZERO : cloud.origin, axes: UPRIGHT },
    metre: kind === 'depth' ? metreOf(cloud) : undefined,
    georeference: colors ? {} : cloud.georeference,
  };
}

function rises(cells: Uint32Array): boolean {
  for (let i = 1; i < cells.length; i++) if (cells[i] < cells[i - 1]) return false;
  return true;
}

async function onPlane(cloud: PointCloud, by: Parameterization, parallel: Parallel): Promise<Placed> {
  const moments = await momentsOf(cloud.positions, parallel);
  // With degrees across and lengths up, the points' shape tells nothing.
  const isLevel = async (): Promise<boolean> =>
    cloud.georeference.unit === 'degree' || (await chooseUp(cloud.positions, moments, parallel))[2] === 1;
  const isOverXy = by === 'xy' || (by === 'auto' && (await isLevel()));
  const raster = await planeRaster(cloud, isOverXy ? UPRIGHT : principalAxes(moments), parallel);
  return { ...raster, kind: 'scattered', offset: [0, 0], georeference: cloud.georeference };
}

function principalAxes(moments: Moments): Axes {
  const [longest, normal] = [symmetricEigen(moments.covariance).vectors[0], planeNormal(moments)];
  return [longest, cross(normal, longest), normal];
}

/** A few points nearly always show that there is an area; all are looked at only if they do not. */
async function requireArea({ count, positions }: PointCloud, parallel: Parallel): Promise<void> {
  let longest = 0;
  for (const points of [await gather(positions, spreadIndices(count, 1000), parallel), positions]) {
    const { values } = symmetricEigen((await momentsOf(points, parallel)).covariance);
    if (count >= 3 && values[1] > 1e-14 * values[0]) return;
    longest = values[0];
  }
  const fault = count < 3 ? 'are too few' : longest > 0 ? 'lie on one line' : 'are all in one place';
  throw new UserError(
    `The scan's points ${fault} (${counted(count, 'point')}). Give at least three that span an area.`,
  );
}

/** Where the unit is not stated, it is the power of a thousand that puts the scene within a camera's reach. */
function metreOf({ count, positions, origin, georeference: { unit } }: PointCloud): number {
  if (unit && unit !== 'degree') return 1 / METRES_PER_UNIT[unit];
  const depth = Math.abs(origin[2] + median(Array.from(spreadIndices(count, 501), (i) => positions[3 * i + 2])));
  return depth > 0 ? 1000 ** Math.round(Math.log10(depth / 2) / 3) : 1;
}

function noiseOf(placed: Placed, { box, georeference }: PointCloud): number {
  const measured = estimateNoise(placed, depthLimit(placed, 1));
  if (placed.kind === 'picture') return Math.max(PICTURE_NOISE.least, Math.min(PICTURE_NOISE.most, measured));
  // A depth camera's errors are alike over many pixels, so small patches do not show them all.
  const least = placed.metre ? placed.metre * limitAt(CAMERA_NOISE, 1) : 0;
  const size = georeference.unit === 'degree' ? box.max[2] - box.min[2] : 0;
  return Math.max(measured, least, LEAST_NOISE * (size || diagonalOf(box)));
}
