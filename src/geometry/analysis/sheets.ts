import { isUpright, type Footprint } from '../height-field/footprint';
import type { Fit } from '../inspect/fit';
import { extractElements, type Elements } from '../spline/elements';
import { SplineEvaluator } from '../spline/evaluate';
import type { Rectangle, Spline } from '../spline/spline';
import { splineOf } from '../spline/surface';
import { length, pointAt } from '../vector';
import { dataBox, isInPixels, pixelView } from './pixel-view';
import type { Raster } from './raster';

/** Fits that are drawn flat on one map. Places on it run from 0 to 1, rightwards and upwards. */
export interface Sheet {
  /** `plan`: a height field from above. `pixels`: segments over one grid of columns and rows. */
  readonly kind: 'plan' | 'pixels' | 'unrolled' | 'parameters';
  readonly fits: readonly Fit[];
  readonly splines: readonly Spline[];
  /** The parameters at its left, right, bottom and top. */
  readonly box: Rectangle;
  /** What its axes show there. */
  readonly extent: Raster['extent'];
  /** Width over height. */
  readonly aspect: number;
  /** A depth frame, seen from the scan's zero along z. */
  readonly isCamera?: boolean;
}

/** A height field or a tube has a sheet of its own. Segments that share their parameters share one. */
export function sheetsOf(fits: readonly Fit[]): Sheet[] {
  const sheets: Sheet[] = [];
  const segments: { fit: Fit; spline: Spline }[] = [];
  for (const fit of fits.filter(({ residuals }) => residuals.length > 0)) {
    const spline = splineOf(fit.surface);
    const { footprint, domain, closedU } = spline;
    if (isInPixels(spline)) {
      segments.push({ fit, spline });
      continue;
    }
    const [width, height] = footprint ? [footprint.width, footprint.depth] : meanLengths(spline);
    const kind = footprint ? 'plan' : closedU ? 'unrolled' : 'parameters';
    const extent = footprint ? planExtent(footprint) : ([0, width, 0, height] as const);
    sheets.push({ kind, fits: [fit], splines: [spline], box: domain, extent, aspect: width / height });
  }
  return segments.length > 0 ? [...sheets, pixelSheet(segments)] : sheets;
}

function pixelSheet(segments: readonly { fit: Fit; spline: Spline }[]): Sheet {
  const [fits, splines] = [segments.map(({ fit }) => fit), segments.map(({ spline }) => spline)];
  const [u0, u1, v0, v1] = splines
    .map(dataBox)
    .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.max(a[3], b[3])]);
  const { isCamera, rowsRunDown } = pixelView(splines, elementsOf);
  const box: Rectangle = rowsRunDown ? [u0, u1, v1, v0] : [u0, u1, v0, v1];
  return { kind: 'pixels', fits, splines, box, extent: box, aspect: (u1 - u0) / (v1 - v0), isCamera };
}

const extracted = new WeakMap<Spline, Elements>();

/** A spline is drawn in several ways, and its elements are extracted once for all of them. */
export function elementsOf(spline: Spline): Elements {
  const elements = extracted.get(spline) ?? extractElements(spline);
  extracted.set(spline, elements);
  return elements;
}

/** A grid of about `cells` square cells over a sheet. */
export function gridOver({ aspect }: Sheet, cells: number, longest: number): [columns: number, rows: number] {
  const side = (count: number): number => Math.max(2, Math.min(longest, Math.round(count)));
  const rows = Math.min(Math.sqrt(cells / aspect), longest / Math.max(1, aspect));
  return [side(rows * aspect), side(rows)];
}

function planExtent({ origin: [x, y], axes, width, depth }: Footprint): Raster['extent'] {
  return isUpright(axes) ? [x, x + width, y, y + depth] : [0, width, 0, depth];
}

/** Of the lines along u, and along v. */
export function meanLengths(spline: Spline): number[] {
  const evaluator = new SplineEvaluator(spline, elementsOf(spline));
  const [u0, u1, v0, v1] = spline.domain;
  const steps = 24;
  let [alongU, alongV] = [0, 0];
  for (let k = 0; k < steps * steps; k++) {
    const [s, t] = [((k % steps) + 0.5) / steps, (Math.floor(k / steps) + 0.5) / steps];
    evaluator.evaluate(u0 + s * (u1 - u0), v0 + t * (v1 - v0), 1);
    alongU += length(pointAt(evaluator.du, 0)) * (u1 - u0);
    alongV += length(pointAt(evaluator.dv, 0)) * (v1 - v0);
  }
  return [alongU / steps ** 2 || 1, alongV / steps ** 2 || 1];
}
