import type { Parallel } from '../../base/parallel';
import { UserError } from '../../base/user-error';
import { isUpright } from '../height-field/footprint';
import type { SurfaceGrid } from '../height-field/sample-grid';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { subtract } from '../vector';
import { squareBetween, turn, type Point, type Ring } from './ring';
import type { TubeFrame } from './tube-frame';
import type { Turntable, View } from './turntable';

export interface Section {
  /** Along the axis. */
  readonly height: number;
  readonly ring: Ring;
}

/** Outlines of the scan across its axis, from the bottom up. */
export interface Sections {
  readonly frame: TubeFrame;
  readonly sections: readonly Section[];
}

const MOST_ROW_POINTS = 129;

/** Moon, Park and Ko, §3.3: in each layer, every view gives the run of its grid between its neighbours' crossings. */
export async function mergeLayers(
  { frame, views }: Turntable,
  grids: readonly SurfaceGrid[],
  layers: number,
  parallel: Parallel,
): Promise<Sections> {
  if (grids.length !== views.length || !grids.every(({ footprint }) => isUpright(footprint.axes))) {
    throw new UserError('The grids do not match the views. Wire in one grid per view, fitted with "up" set to z.');
  }
  const { box, reach } = frame;
  const search = new NeighbourSearch(frame.sample, 1, 3);
  const sections: Section[] = [];
  for (let layer = 0; layer < layers; layer++) {
    const height = box.min[2] + ((layer + 0.5) / layers) * (box.max[2] - box.min[2]);
    const isOnData = ([x, y]: Point): boolean => (search.find(x, y, height), search.squares[0] <= reach ** 2);
    const rows = views
      .map((view, k) => ({ angle: view.angle, points: gridRow(grids[k], view, height).filter(isOnData) }))
      .filter(({ points }) => points.length > 0);
    const ring = rows.length > 1 ? joinRows(rows, reach) : [];
    if (ring.length >= 3) sections.push({ height, ring });
    await parallel.pause();
  }
  if (sections.length < 2) {
    throw new UserError(
      'The scan has no outline around this axis: its points are too few or too scattered. Set "axis", or use the graph "auto".',
    );
  }
  return { frame, sections };
}

/** Anticlockwise, in the frame's coordinates. */
function gridRow({ footprint, columns, rows, points }: SurfaceGrid, view: View, height: number): Point[] {
  const corner = subtract(footprint.origin, view.origin);
  const place = Math.max(0, Math.min(1, (height - corner[1]) / footprint.depth)) * (rows - 1);
  const row = Math.min(rows - 2, Math.floor(place));
  const [cos, sin] = [Math.cos(view.angle), Math.sin(view.angle)];
  const count = Math.min(columns, MOST_ROW_POINTS);
  return Array.from({ length: count }, (_, k) => {
    const at = 3 * (row * columns + Math.round((k * (columns - 1)) / (count - 1)));
    const side = corner[0] + points[at];
    const near = corner[2] + points[at + 2] + (place - row) * (points[at + 3 * columns + 2] - points[at + 2]);
    return [near * cos - side * sin, near * sin + side * cos];
  });
}

interface Row {
  readonly angle: number;
  readonly points: readonly Point[];
}

function joinRows(rows: readonly Row[], reach: number): Point[] {
  const crossings = rows.map((row, k) => crossing(row, rows[(k + 1) % rows.length]));
  const runs = rows.map(({ points }, k) => {
    const [first, last] = [crossings[(k + rows.length - 1) % rows.length][1], crossings[k][0]];
    const chord = Math.sqrt(squareBetween(points[first], points[last])) || 1;
    return points
      .slice(first, last + 1)
      .map((point) => ({ point, recess: turn(points[first], points[last], point) / chord }));
  });
  // Through a gap in the scan, a view sees the far wall from within. The view that has it least far back keeps it.
  return runs.flatMap((run) => {
    const others = runs.filter((other) => other !== run).flat();
    const isFarWall = ({ point, recess }: (typeof run)[number]): boolean =>
      recess > 2 * reach &&
      others.some((other) => other.recess < recess - 2 * reach && squareBetween(point, other.point) < 4 * reach ** 2);
    return run.filter((each) => !isFarWall(each)).map(({ point }) => point);
  });
}

/**
 * The closest pair of two rows, as an index into each. Rows agree along a whole arc, so of the pairs there it is the
 * outermost between the two views: both are sure to see that, and such places follow each other in order.
 */
function crossing(from: Row, to: Row): [number, number] {
  const middle = (from.angle + to.angle) / 2 + (to.angle < from.angle ? Math.PI : 0);
  const [cos, sin] = [Math.cos(middle), Math.sin(middle)];
  const outwards = ({ points }: Row): number[] => points.map(([x, y]) => x * cos + y * sin);
  const [fromOut, toOut] = [outwards(from), outwards(to)];
  let pair: [number, number] = [0, 0];
  let best = -Infinity;
  for (let i = 0; i < fromOut.length; i++) {
    for (let j = 0; j < toOut.length; j++) {
      if (fromOut[i] + toOut[j] <= best) continue;
      const score = fromOut[i] + toOut[j] - Math.sqrt(squareBetween(from.points[i], to.points[j])) / 4;
      if (score > best) [best, pair] = [score, [i, j]];
    }
  }
  return pair;
}
