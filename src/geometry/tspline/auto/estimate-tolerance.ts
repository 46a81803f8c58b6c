import { quantileInPlace } from '../../algebra/quantile';
import type { FitDomain } from '../../height-field/fit-domain';
import { spreadIndices } from '../../points/rearrange';
import { NeighbourSearch } from '../../spatial/neighbour-search';
import { robustScatter } from './robust-scatter';

const PROBES = 500;
const NEIGHBOURS = 32;
/** Of normal noise, one point in 2,000 lies farther off than this many standard deviations. */
const DEVIATIONS = 3.5;
const ROUGH_SHARE = 0.95;
/** Where the noise is the same everywhere, chance alone puts the rough probes this far above the typical ones. */
const BY_CHANCE = 1.23;
/** Probes that are rougher than this many times the upper quartile hold edges or plants, not noise. */
const ROUGHEST = 3;
/** Exact data has no noise to go by. This is a share of its relief. */
const FINEST = 1e-5;

export interface NoiseEstimate {
  /** As the domain's own, but it stands more outliers. */
  readonly noise: number;
  /** What the noise lets a surface keep to, also in the scan's rougher parts. */
  readonly tolerance: number;
  /** The range of most heights. */
  readonly relief: number;
}

export function estimateTolerance(domain: FitDomain): NoiseEstimate {
  const { count, points, footprint } = domain;
  const search = new NeighbourSearch(domain, NEIGHBOURS, 2);
  const probes = spreadIndices(count, PROBES);
  const scatters = Float64Array.from(probes, (centre) => robustScatter(patchAround(points, search, centre)));
  const typical = quantileInPlace(scatters, 0.5);
  const noise = typical > 0 && 1.5 * typical < domain.noise ? typical : domain.noise;
  const rough = quantileInPlace(scatters, ROUGH_SHARE) / BY_CHANCE;
  const most = ROUGHEST * quantileInPlace(scatters, 0.75);
  const isLevelMostly = most < 1e-9 * rough;
  const heights = Float64Array.from(probes, (i) => points[3 * i + 2]);
  const relief = quantileInPlace(heights, 0.95) - quantileInPlace(heights, 0.05);
  const finest = FINEST * relief || 1e-9 * Math.max(footprint.width, footprint.depth);
  const deviation = Math.max(noise, isLevelMostly ? rough : Math.min(rough, most));
  return { noise, relief, tolerance: Math.max(DEVIATIONS * deviation, finest) };
}

function patchAround(points: Float64Array, search: NeighbourSearch, centre: number): number[] {
  const [x, y, z] = points.subarray(3 * centre, 3 * centre + 3);
  search.find(x, y, z);
  const radius = Math.sqrt(search.squares[0]) || 1;
  const patch: number[] = [];
  for (const i of search.indices) {
    patch.push((points[3 * i] - x) / radius, (points[3 * i + 1] - y) / radius, points[3 * i + 2] - z);
  }
  return patch;
}
