import type { Parallel } from '../../base/parallel';
import { median } from '../algebra/quantile';
import { symmetricEigen } from '../algebra/symmetric-eigen';
import type { Sampling } from '../height-field/estimate-sampling';
import { scatterAboutQuadratic } from '../height-field/local-quadratic';
import type { PointCloud } from '../points/point-cloud';
import { spreadIndices } from '../points/rearrange';
import { buildBoxTree, type BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { sortedPoints } from '../spatial/sort-spatially';
import { add, dot, pointAt, scale, subtract, ZERO, type Vec3 } from '../vector';
import { DistinctPoints } from './distinct-points';

/** Patches grow, and become fewer, until they are much wider than the scan is thick. */
const ROUNDS = [
  { neighbours: 24, probes: 600 },
  { neighbours: 96, probes: 200 },
  { neighbours: 384, probes: 80 },
];
const THIN_ENOUGH = 0.12;
const PERFECTLY_FLAT = 1e-9;
const MOST_FLAT = 0.2;

interface Patch {
  readonly spacing: number;
  readonly variance: number;
  /** The noise as a share of the patch's radius. */
  readonly thickness: number;
}

/**
 * The spacing along the surface and the noise across it, for a scan of any shape: medians over patches that each get
 * a quadratic over their own best plane. Both are zero where the points are too few to tell.
 */
export async function spacingAndNoise({ positions, box }: PointCloud, parallel: Parallel): Promise<Sampling> {
  const points = await sortedPoints(positions, { box, axes: 3 }, parallel);
  const tree = await buildBoxTree(points, parallel);
  let patches: Patch[] = [];
  for (const { neighbours, probes } of ROUNDS) {
    const search = new NeighbourSearch(tree, neighbours, 3);
    patches = [];
    for (const centre of spreadIndices(points.length / 3, probes)) {
      const patch = measurePatch(offsetsAround(centre, tree, search));
      if (patch) patches.push(patch);
      await parallel.pause();
    }
    if (patches.length > 0 && areWideEnough(patches)) break;
  }
  if (patches.length === 0) return { spacing: 0, noise: 0 };
  return {
    spacing: median(patches.map(({ spacing }) => spacing)),
    noise: Math.sqrt(median(patches.map(({ variance }) => variance))),
  };
}

/** Rounded heights, like a depth camera's, form terraces; a patch that lies on just one sees no noise at all. */
function areWideEnough(patches: readonly Patch[]): boolean {
  const thicknesses = patches.map(({ thickness }) => thickness);
  const flat = thicknesses.filter((thickness) => thickness < PERFECTLY_FLAT).length / patches.length;
  return flat === 1 || (flat < MOST_FLAT && median(thicknesses) < THIN_ENOUGH);
}

/** Doubled points count once. */
function offsetsAround(centre: number, { points }: BoxTree, search: NeighbourSearch): Vec3[] {
  const middle = pointAt(points, centre);
  search.find(...middle);
  const seen = new DistinctPoints(search.indices.length);
  const offsets = Array.from(search.indices, (point) => subtract(pointAt(points, point), middle));
  return offsets.filter((offset) => seen.count === seen.add(...offset));
}

function measurePatch(offsets: readonly Vec3[]): Patch | undefined {
  const mean = scale(offsets.reduce(add), 1 / offsets.length);
  const centred = offsets.map((offset) => subtract(offset, mean));
  const covariance = [0, 1, 2].map((axis) => centred.reduce((sum, point) => add(sum, scale(point, point[axis])), ZERO));
  const [u, v, normal] = symmetricEigen(covariance).vectors;
  const radius = Math.max(...offsets.map((offset) => Math.hypot(dot(offset, u), dot(offset, v))));
  if (radius === 0) return undefined;
  const local = offsets.flatMap((offset) => [dot(offset, u) / radius, dot(offset, v) / radius, dot(offset, normal)]);
  const scatter = scatterAboutQuadratic(local, true);
  // The median of a chi-squared variable lies below its mean by this factor (Wilson and Hilferty).
  const variance = scatter ? scatter.variance / (1 - 2 / (9 * scatter.freedoms)) ** 3 : 0;
  return {
    spacing: radius * Math.sqrt(Math.PI / (offsets.length - 1)),
    variance,
    thickness: Math.sqrt(variance) / radius,
  };
}
