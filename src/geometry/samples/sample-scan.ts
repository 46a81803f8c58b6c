import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { makeCloud } from '../points/make-cloud';
import type { Georeference, PointCloud } from '../points/point-cloud';
import { seededRandom, type Random } from '../random';
import type { Vec3 } from '../vector';
import { TRUE_SURFACES } from './true-surfaces';

export const SAMPLES = ['landform', 'landform-later', 'dam', 'dam-sharp', 'dam-gap', 'dam-outliers'] as const;
export type SampleName = (typeof SAMPLES)[number];

interface Recipe {
  readonly truth: string;
  readonly georeference?: Georeference;
  /** Gives a second scan of one place other points and other noise, for the same seed. */
  readonly stream?: number;
  /** The point for place (s, t) of an even grid over the unit square, or none. */
  readonly point: (s: number, t: number, random: Random) => Vec3 | undefined;
}

function damPoint(truth: string, s: number, t: number, random: Random): Vec3 {
  const [x, y] = [2 * s - 1, 2 * t - 1];
  return [
    x + 0.001 * random.normal(),
    y + 0.001 * random.normal(),
    TRUE_SURFACES[truth](x, y) + 0.003 * random.normal(),
  ];
}

/** Student's t with two degrees of freedom, by its inverse distribution, times 0.1. It ends at ten times the dam's height. */
function outlier(random: Random): number {
  const p = random.uniform();
  return Math.max(-3, Math.min(3, (0.1 * (2 * p - 1)) / Math.sqrt(2 * p * (1 - p))));
}

function survey(truth: string): Recipe {
  return {
    truth,
    georeference: { unit: 'm' },
    point(_s, _t, random) {
      const [x, y] = [300 * random.uniform(), 300 * random.uniform()];
      return [x, y, TRUE_SURFACES[truth](x, y) + 0.08 * random.normal()];
    },
  };
}

const RECIPES: Readonly<Record<SampleName, Recipe>> = {
  landform: survey('landform'),
  'landform-later': { ...survey('landform-later'), stream: 0x5bd1e995 },
  dam: { truth: 'dam', point: (s, t, random) => damPoint('dam', s, t, random) },
  'dam-sharp': { truth: 'dam-sharp', point: (s, t, random) => damPoint('dam-sharp', s, t, random) },
  'dam-gap': {
    truth: 'dam',
    point(s, t, random) {
      const point = damPoint('dam', s, t, random);
      return Math.max(Math.abs(point[0]), Math.abs(point[1])) < 0.125 ? undefined : point;
    },
  },
  'dam-outliers': {
    truth: 'dam',
    point(s, t, random) {
      const [x, y, z] = damPoint('dam', s, t, random);
      return [x, y, random.uniform() < 0.05 ? z + outlier(random) : z];
    },
  },
};

/** A generated scan of about `points` points. */
export async function sampleScan(
  name: SampleName,
  { points = 40_000, seed = 1 }: { points?: number; seed?: number },
  parallel: Parallel,
): Promise<PointCloud> {
  const { truth, georeference, stream = 0, point } = RECIPES[name];
  const side = Math.round(Math.sqrt(points));
  const random = seededRandom(seed ^ stream);
  const positions = sharedFloat64(3 * side * side);
  let count = 0;
  await inChunks(parallel, side * side, (start, end) => {
    for (let i = start; i < end; i++) {
      const drawn = point((i % side) / (side - 1), Math.floor(i / side) / (side - 1), random);
      if (drawn) positions.set(drawn, 3 * count++);
    }
  });
  return makeCloud(positions.subarray(0, 3 * count), { truth, georeference }, parallel);
}
