import { interpolateInPlace } from './interpolate';
import type { Sections } from './merge-layers';
import { evenPlaces, perimeter, resampled, sideLengths, withoutLoops, type Point, type Ring } from './ring';
import type { TubeFrame } from './tube-frame';

/** A closed uniform cubic B-spline in a plane across the axis. */
export interface LayerCurve {
  readonly height: number;
  readonly controls: Ring;
}

export interface LayerCurves {
  readonly frame: TubeFrame;
  readonly curves: readonly LayerCurve[];
}

const FEWEST_POINTS = 12;
const MOST_POINTS = 128;

/** §3.4. Longer layers get more points. They are evenly spaced, so uniform knots are chord-length knots. */
export function layerCurves({ frame, sections }: Sections): LayerCurves {
  const longest = Math.max(...sections.map(({ ring }) => perimeter(ring))) || 1;
  const curves = sections.map(({ height, ring }) => {
    const count = Math.max(FEWEST_POINTS, Math.round((MOST_POINTS * perimeter(ring)) / longest));
    return { height, controls: curveThrough(ring, count) };
  });
  return { frame, curves };
}

/** The controls of the curve through `count` even points of the ring, its loops cut off. */
export function curveThrough(ring: Ring, count: number): Ring {
  const values = Float64Array.from(resampled(withoutLoops(ring), count).flat());
  for (const axis of [0, 1]) interpolateInPlace(values, axis, 2, count, true);
  return Array.from({ length: count }, (_, k) => [values[2 * k], values[2 * k + 1]]);
}

/** Points at about even distances, and the outward unit normals there. */
export function sampleCurve(controls: Ring, count: number): { points: Point[]; normals: Point[] } {
  const atKnots = controls.map((_, k) => blend(controls, k, position));
  const places = evenPlaces(sideLengths(atKnots), count).slice(0, count);
  const normals = places.map((place): Point => {
    const [x, y] = blend(controls, place, slope);
    const size = Math.sqrt(x * x + y * y) || 1;
    return [y / size, -x / size];
  });
  return { points: places.map((place) => blend(controls, place, position)), normals };
}

/** Six times the four weights, at t from 0 to 1 across a span. */
type Weights = (t: number) => number[];
const position: Weights = (t) => [(1 - t) ** 3, 4 + t * t * (3 * t - 6), 1 + 3 * t * (1 + t - t * t), t ** 3];
const slope: Weights = (t) => [-3 * (1 - t) ** 2, t * (9 * t - 12), 3 + t * (6 - 9 * t), 3 * t * t];

function blend(controls: Ring, place: number, weightsAt: Weights): Point {
  const span = Math.floor(place);
  const weights = weightsAt(place - span);
  let [x, y] = [0, 0];
  for (let k = 0; k < 4; k++) {
    const control = controls[(span + k + controls.length - 1) % controls.length];
    x += weights[k] * control[0];
    y += weights[k] * control[1];
  }
  return [x / 6, y / 6];
}
