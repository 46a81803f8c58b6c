import type { Parallel } from '../../base/parallel';
import { gather, indicesWhere } from '../points/rearrange';
import { NeighbourSearch } from '../spatial/neighbour-search';
import type { Vec3 } from '../vector';
import { treeOf } from './even-sample';
import type { Section } from './merge-layers';
import { between, centreOf, isFlattened, perimeter, type Point } from './ring';
import type { TubeFrame } from './tube-frame';

/** A cap may be sunk this share of its radius, like a bottle's foot. */
const DEEPEST = 0.6;
/** An end is closed when this share of its middle has data. */
const COVERED = 0.85;
const MIDDLE = [0.15, 0.3, 0.45, 0.6];
const CAP_ROWS = 12;

/**
 * The rows from an end layer to its pole, laid on the scan as seen along the axis from outside; none for an open end.
 * `outwards` is 1 at the top and -1 at the bottom.
 */
export async function capRows(
  { sample, reach }: TubeFrame,
  { height, ring }: Section,
  outwards: 1 | -1,
  parallel: Parallel,
): Promise<Vec3[][]> {
  if (isFlattened(ring)) return [];
  const centre = centreOf(ring);
  const deepest = Math.max(reach, (DEEPEST * perimeter(ring)) / (2 * Math.PI));
  const isNear = (i: number): boolean => outwards * (sample.points[3 * i + 2] - height) > -deepest;
  const near = await indicesWhere(sample.points.length / 3, isNear, parallel);
  if (near.length === 0) return [];
  const tree = await treeOf(await gather(sample.points, near, parallel), parallel);
  const search = new NeighbourSearch(tree, 6, 2);
  const heightAt = ([x, y]: Point): number | undefined => {
    search.find(x, y, 0);
    const hits = Array.from(search.indices).filter((_, k) => search.squares[k] <= reach ** 2);
    return hits.length > 0 ? outwards * Math.max(...hits.map((i) => outwards * tree.points[3 * i + 2])) : undefined;
  };
  const probes = MIDDLE.flatMap((share) => ring.map((point) => between(centre, point, share)));
  if (probes.filter((probe) => heightAt(probe) !== undefined).length < COVERED * probes.length) return [];
  const heights = ring.map(() => height);
  const rows = Array.from({ length: CAP_ROWS }, (_, row) =>
    ring.map((point, column): Vec3 => {
      const place = between(point, centre, (row + 1) / CAP_ROWS);
      return [...place, (heights[column] = heightAt(place) ?? heights[column])];
    }),
  );
  const pole: Vec3 = [...centre, heights.reduce((sum, each) => sum + each / ring.length, 0)];
  return [...rows.slice(0, -1), ring.map(() => pole)];
}
