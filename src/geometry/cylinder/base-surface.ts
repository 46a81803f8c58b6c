import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { median } from '../algebra/quantile';
import { NeighbourSearch } from '../spatial/neighbour-search';
import type { Spline } from '../spline/spline';
import { add, length, scale, subtract, type Vec3 } from '../vector';
import { capRows } from './end-caps';
import { sampleCurve, type LayerCurves } from './layer-curves';
import type { Section } from './merge-layers';
import { areaOf, between, evenPlaces, perimeter, pointOn, squareBetween, turn, type Ring } from './ring';
import type { TubeFrame } from './tube-frame';
import { fromFrame, interpolateTube } from './tube-spline';

export const BASE_COLUMNS = 96;
export const BASE_ROWS = 80;
/** An end layer with less data than this share of the usual cuts through a slanted rim. */
const WHOLE = 0.9;
const SLIVER_REACHES = 1.2;

/** §3.6: the surface through the same number of samples from every curve, closed where the scan's ends are. */
export async function baseSurface({ frame, curves }: LayerCurves, parallel: Parallel): Promise<Spline> {
  const sampled = curves.map(({ height, controls }) => ({ height, ring: sampleCurve(controls, BASE_COLUMNS).points }));
  const sections = withoutOutliers(untwisted(wholeSections(sampled, frame)), frame.reach);
  const rows = [
    ...(await capRows(frame, sections[0], -1, parallel)).reverse(),
    ...sections.map(({ height, ring }) => ring.map((point): Vec3 => [...point, height])),
    ...(await capRows(frame, sections[sections.length - 1], 1, parallel)),
  ];
  const steps = rows
    .slice(1)
    .map((row, k) => row.reduce((sum, point, i) => sum + length(subtract(point, rows[k][i])), 0));
  const points = sharedFloat64(3 * BASE_COLUMNS * BASE_ROWS);
  evenPlaces(steps, BASE_ROWS - 1).forEach((place, row) => {
    const below = Math.min(rows.length - 2, Math.floor(place));
    rows[below].forEach((point, column) => {
      const mixed = add(scale(point, 1 + below - place), scale(rows[below + 1][column], place - below));
      points.set(mixed, 3 * (row * BASE_COLUMNS + column));
    });
  });
  return fromFrame(interpolateTube({ columns: BASE_COLUMNS, rows: BASE_ROWS, points }), frame);
}

function wholeSections(sections: Section[], { sample, reach }: TubeFrame): Section[] {
  const search = new NeighbourSearch(sample, 1, 3);
  const covered = sections.map(
    ({ height, ring }) => ring.filter(([x, y]) => (search.find(x, y, height), search.squares[0] <= reach ** 2)).length,
  );
  const least = WHOLE * median(covered);
  // The last cuts through a slanted rim are slivers, whose two sides are both near the one wall.
  const isSliver = ({ ring }: Section): boolean => 2 * areaOf(ring) < SLIVER_REACHES * reach * perimeter(ring);
  const whole = covered.flatMap((count, k) => (count >= least && !isSliver(sections[k]) ? [k] : []));
  return whole.length < sections.length / 4 + 1 ? sections : sections.slice(whole[0], whole[whole.length - 1] + 1);
}

/** One layer may stray from both its neighbours, where a view saw an inner wall through a hole, or missed a hollow. */
function withoutOutliers(sections: Section[], reach: number): Section[] {
  return sections.map(({ height, ring }, k) => {
    const [below, above] = [sections[k - 1] ?? sections[k + 1], sections[k + 1] ?? sections[k - 1]];
    const [under, over] = [depthsWithin(ring, below.ring), depthsWithin(ring, above.ring)];
    // An end layer has one neighbour, and may lie within it all round. Past its rim, a view sees inner walls only.
    const sunk = below === above ? Math.max(0, median(under)) + reach : reach / 2;
    const proud = below === above ? -Infinity : -reach / 2;
    const strays = (i: number): boolean => Math.min(under[i], over[i]) > sunk || Math.max(under[i], over[i]) < proud;
    return { height, ring: ring.map((point, i) => (strays(i) ? between(below.ring[i], above.ring[i], 0.5) : point)) };
  });
}

/** How far each point lies inside the matching part of another ring. */
function depthsWithin(ring: Ring, other: Ring): number[] {
  return ring.map((point, i) => {
    const [from, to] = [other[(i + other.length - 1) % other.length], other[(i + 1) % other.length]];
    return turn(from, to, point) / Math.sqrt(squareBetween(from, to)) || 0;
  });
}

/** From the longest layer outwards, each starts where it best matches the one before. */
function untwisted(sections: Section[]): Section[] {
  const lengths = sections.map(({ ring }) => perimeter(ring));
  const longest = lengths.indexOf(Math.max(...lengths));
  const rings = sections.map(({ ring }) => ring);
  for (let k = longest + 1; k < rings.length; k++) rings[k] = startedLike(rings[k - 1], rings[k]);
  for (let k = longest - 1; k >= 0; k--) rings[k] = startedLike(rings[k + 1], rings[k]);
  return sections.map(({ height }, k) => ({ height, ring: rings[k] }));
}

function startedLike(model: Ring, ring: Ring): Ring {
  const count = ring.length;
  const misfits = ring.map((_, shift) => {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += squareBetween(model[k], ring[(k + shift) % count]);
    return sum;
  });
  const best = misfits.indexOf(Math.min(...misfits));
  const [before, after] = [misfits[(best + count - 1) % count], misfits[(best + 1) % count]];
  const fraction = (before - after) / (2 * (before + after - 2 * misfits[best])) || 0;
  return ring.map((_, k) => pointOn(ring, count + k + best + fraction));
}
