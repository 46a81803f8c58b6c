import { chunkRange, defineKernel } from '../../base/parallel';
import type { Feet } from '../spline/closest-point';
import type { Elements } from '../spline/elements';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { add, cross, dot, length, pointAt, subtract, type Vec3 } from '../vector';

export const OFFSETS_PER_CHUNK = 16_384;

/** Of the domain's side. A point on the very edge is not left out for its rounding. */
const EDGE_SLACK = 1e-7;

interface Args extends Feet {
  readonly spline: Spline;
  readonly elements: Elements;
  readonly points: Float64Array;
  /** From the points' origin to the spline's. */
  readonly shift: Vec3;
}

/** Each point's place on a height field, and its height over it. */
export const verticalOffsetKernel = defineKernel<Args>('analysis/vertical-offset', (args, chunk) => {
  const { spline, points, shift, parameters, distances } = args;
  const { footprint, domain, origin } = spline;
  if (!footprint) throw new Error('a vertical offset needs a height field');
  const evaluator = new SplineEvaluator(spline, args.elements);
  const [across, along, up] = footprint.axes;
  const corner = subtract(footprint.origin, origin);
  const [start, end] = chunkRange(chunk, distances.length, OFFSETS_PER_CHUNK);
  for (let i = start; i < end; i++) {
    const point = add(pointAt(points, i), shift);
    const s = (dot(point, across) - dot(corner, across)) / footprint.width;
    const t = (dot(point, along) - dot(corner, along)) / footprint.depth;
    const u = (parameters[2 * i] = domain[0] + s * (domain[1] - domain[0]));
    const v = (parameters[2 * i + 1] = domain[2] + t * (domain[3] - domain[2]));
    const isOver = Math.max(Math.abs(s - 0.5), Math.abs(t - 0.5)) <= 0.5 + EDGE_SLACK && evaluator.evaluate(u, v);
    distances[i] = isOver ? dot(point, up) - dot(pointAt(evaluator.point, 0), up) : NaN;
  }
});

/** Strikes out the points whose foot is on an edge, and that lie more beside the surface than over it. */
export const pastEdgeKernel = defineKernel<Args>('analysis/past-edge', (args, chunk) => {
  const { spline, points, shift, parameters, distances } = args;
  const { domain, closedU } = spline;
  const evaluator = new SplineEvaluator(spline, args.elements);
  const [start, end] = chunkRange(chunk, distances.length, OFFSETS_PER_CHUNK);
  for (let i = start; i < end; i++) {
    const u = parameters[2 * i];
    const v = parameters[2 * i + 1];
    if (v > domain[2] && v < domain[3] && (closedU || (u > domain[0] && u < domain[1]))) continue;
    evaluator.evaluate(u, v, 1);
    const [du, dv] = [pointAt(evaluator.du, 0), pointAt(evaluator.dv, 0)];
    const offset = subtract(add(pointAt(points, i), shift), pointAt(evaluator.point, 0));
    const normal = cross(du, dv);
    const slack = EDGE_SLACK * (length(du) * (domain[1] - domain[0]) + length(dv) * (domain[3] - domain[2]));
    if (length(cross(offset, normal)) > Math.abs(dot(offset, normal)) + slack * length(normal)) distances[i] = NaN;
  }
});
