import { chunkRange, defineKernel } from '../../base/parallel';
import { INVERSE_WEIGHT, type Weight } from '../projection/weights';
import type { BoxTree } from '../spatial/box-tree.kernel';
import { NeighbourSearch } from '../spatial/neighbour-search';

export const RAYS_PER_CHUNK = 1024;
const NEIGHBOURS = 12;
/** In squared spacings. It keeps the weight of a point on the ray finite, and still far above all others. */
const ON_THE_RAY = 1e-12;
/** The farther the data, the more it may lie to the side of the ray: this is the squared slope of that cone. */
const CONE = 0.5;
/** A point this many reaches before or behind the nearest is on another wall, however well it lies on the ray. */
const SAME_WALL = 0.7;

interface Args {
  readonly tree: BoxTree;
  /** [count × 3] each; the directions are unit vectors. */
  readonly starts: Float64Array;
  readonly directions: Float64Array;
  readonly weight: Weight;
  readonly reach: number;
  readonly farthest: number;
  /** NaN where no data lies ahead or behind. */
  readonly distances: Float64Array;
}

/** Directed projection (Moon, Park and Ko, Eq. 12): the weighted mean of the near points' offsets along the ray. */
export const projectAlongKernel = defineKernel<Args>('cylinder/project-along', (args, chunk) => {
  const { tree, starts, directions, reach, farthest, distances } = args;
  const { points } = tree;
  const search = new NeighbourSearch(tree, NEIGHBOURS, 3);
  const { indices, squares } = search;
  const offsets = new Float64Array(indices.length);
  const inverseWeight = INVERSE_WEIGHT[args.weight];
  const perSpacing = (2 / reach) ** 2;
  const [first, end] = chunkRange(chunk, distances.length, RAYS_PER_CHUNK);
  for (let ray = first, at = 3 * first; ray < end; ray++, at += 3) {
    search.find(starts[at], starts[at + 1], starts[at + 2]);
    let nearest = 0;
    for (let k = 0; k < indices.length; k++) {
      const from = 3 * indices[k];
      offsets[k] =
        (points[from] - starts[at]) * directions[at] +
        (points[from + 1] - starts[at + 1]) * directions[at + 1] +
        (points[from + 2] - starts[at + 2]) * directions[at + 2];
      if (squares[k] < squares[nearest]) nearest = k;
    }
    let sum = 0;
    let total = 0;
    let isHit = false;
    for (let k = 0; k < indices.length; k++) {
      const along = offsets[k];
      if (Math.abs(along - offsets[nearest]) > SAME_WALL * reach) continue;
      const square = squares[k];
      const aside = Math.max(0, square - along * along);
      const weight = 1 / inverseWeight(square * perSpacing + ON_THE_RAY, aside * perSpacing + ON_THE_RAY);
      sum += weight * along;
      total += weight;
      isHit ||= aside < reach * reach + CONE * along * along && Math.abs(along) < farthest;
    }
    distances[ray] = isHit ? sum / total : NaN;
  }
});
