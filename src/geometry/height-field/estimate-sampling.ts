import { median } from '../algebra/quantile';
import { spreadIndices } from '../points/rearrange';
import type { BoxTree } from '../spatial/box-tree';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { scatterAboutQuadratic, type Scatter } from './local-quadratic';

export interface Sampling {
  /** The side of the square that a typical point has to itself. */
  readonly spacing: number;
  /** The standard deviation of typical heights about the smooth surface, outliers and edges aside. */
  readonly noise: number;
}

export interface HeightSampling extends Sampling {
  /** Like the noise, but with outliers, edges and overhangs counted in full. */
  readonly scatter: number;
}

const PROBES = 600;
const NEIGHBOURS = 20;

/** From quadratics fitted around a few hundred points, of a tree sorted by x and y. */
export function estimateSampling(tree: BoxTree): HeightSampling {
  const { spacings, scatters } = probe(tree);
  // The median of a chi-squared variable lies below its mean by this factor (Wilson and Hilferty).
  const unbiased = scatters.map(({ variance, freedoms }) => variance / (1 - 2 / (9 * freedoms)) ** 3);
  return {
    spacing: spacings.length > 0 ? median(spacings) : 0,
    noise: unbiased.length > 0 ? Math.sqrt(median(unbiased)) : 0,
    scatter: Math.sqrt(scatters.reduce((sum, { whole }) => sum + whole / scatters.length, 0)),
  };
}

function probe(tree: BoxTree): { spacings: number[]; scatters: Scatter[] } {
  const { points } = tree;
  const search = new NeighbourSearch(tree, NEIGHBOURS, 2);
  const spacings: number[] = [];
  const scatters: Scatter[] = [];
  for (const centre of spreadIndices(points.length / 3, PROBES)) {
    const [x, y, z] = [points[3 * centre], points[3 * centre + 1], points[3 * centre + 2]];
    search.find(x, y, z);
    const radius = Math.sqrt(search.squares[0]);
    const patch: number[] = [];
    for (const i of search.indices) {
      const dx = (points[3 * i] - x) / (radius || 1);
      const dy = (points[3 * i + 1] - y) / (radius || 1);
      addUnlessDoubled(patch, dx, dy, points[3 * i + 2] - z);
    }
    if (radius > 0) spacings.push(radius * Math.sqrt(Math.PI / (patch.length / 3 - 1)));
    const scatter = scatterAboutQuadratic(patch, true);
    if (scatter) scatters.push(scatter);
  }
  return { spacings, scatters };
}

function addUnlessDoubled(patch: number[], x: number, y: number, z: number): void {
  for (let at = 0; at < patch.length; at += 3) {
    if (patch[at] === x && patch[at + 1] === y && patch[at + 2] === z) return;
  }
  patch.push(x, y, z);
}
