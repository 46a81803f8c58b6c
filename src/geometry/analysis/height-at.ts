import { UserError } from '../../base/user-error';
import { isUpright } from '../height-field/footprint';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { hasData } from '../spline/support';
import { PlumbLine } from './plumb-line';

export interface Height {
  readonly z: number;
  /** False where the scan had no points, so that the surface there is a guess. */
  readonly hasData: boolean;
}

/** Takes the scan's own x and y. Undefined where no surface lies over or under that place. */
export type HeightLookup = (x: number, y: number) => Height | undefined;

/** Make one and ask it many times. Of several layers over one place, it gives the highest that has data. */
export function heightLookup(splines: readonly Spline[]): HeightLookup {
  if (splines.some(({ isPicture }) => isPicture)) {
    throw new UserError('The surface is a picture, which has colours and no heights. Give one fitted to a scan.');
  }
  const finders = splines.map(heightsOf);
  return (x, y) =>
    finders
      .flatMap((find) => find(x, y))
      .sort((a, b) => Number(b.hasData) - Number(a.hasData) || b.z - a.z)
      .at(0);
}

/** For one place. For many, keep a `heightLookup`. */
export function heightAt(spline: Spline, x: number, y: number): number | undefined {
  return heightLookup([spline])(x, y)?.z;
}

function heightsOf(spline: Spline): (x: number, y: number) => Height[] {
  const { origin, domain, footprint, support } = spline;
  const [spanU, spanV] = [domain[1] - domain[0], domain[3] - domain[2]];
  const evaluator = new SplineEvaluator(spline);
  const height = (s: number, t: number, z: number): Height => ({
    z: origin[2] + z,
    hasData: !support || hasData(support, s, t),
  });
  if (footprint && isUpright(footprint.axes)) {
    return (x, y) => {
      const s = shareOf(x, footprint.origin[0], footprint.width);
      const t = shareOf(y, footprint.origin[1], footprint.depth);
      const isFound = s >= 0 && t >= 0 && evaluator.evaluate(domain[0] + s * spanU, domain[2] + t * spanV);
      return isFound ? [height(s, t, evaluator.point[2])] : [];
    };
  }
  const plumb = new PlumbLine(evaluator);
  return (x, y) =>
    plumb
      .hits(x - origin[0], y - origin[1])
      .map(({ u, v, z }) => height((u - domain[0]) / spanU, (v - domain[2]) / spanV, z));
}

/** 0 to 1, or NaN outside. A place on the edge may have been rounded another way than the edge was. */
function shareOf(value: number, start: number, size: number): number {
  const slack = 1e-9 + (4 * Number.EPSILON * Math.abs(start)) / size;
  const share = (value - start) / size;
  return share >= -slack && share <= 1 + slack ? Math.max(0, Math.min(1, share)) : NaN;
}
