import { SplineEvaluator } from '../spline/evaluate';
import type { Elements } from '../spline/elements';
import type { Rectangle, Spline } from '../spline/spline';
import { hasData } from '../spline/support';
import { add, pointAt, type Vec3 } from '../vector';

const SAMPLES_ACROSS = 24;

/** Whether a spline's parameters are the columns and rows of a scan. */
export function isInPixels({ domain, footprint, closedU }: Spline): boolean {
  return (
    !footprint && !closedU && domain.every((edge) => Number.isInteger(2 * edge)) && domain.some((edge) => edge > 1)
  );
}

/** How the segments of such a scan are meant to be seen. No spline says, but the largest one's shape does. */
export function pixelView(
  splines: readonly Spline[],
  elementsOf?: (spline: Spline) => Elements,
): { isCamera: boolean; rowsRunDown: boolean } {
  const spline = splines.reduce((a, b) => (b.domain[3] - b.domain[2] > a.domain[3] - a.domain[2] ? b : a));
  if (spline.isPicture) return { isCamera: false, rowsRunDown: true };
  const { domain, support, origin } = spline;
  const evaluator = new SplineEvaluator(spline, elementsOf?.(spline));
  const rows: number[] = [];
  const points: Vec3[] = [];
  for (let k = 0; k < SAMPLES_ACROSS ** 2; k++) {
    const [s, t] = [k % SAMPLES_ACROSS, Math.floor(k / SAMPLES_ACROSS)].map((step) => (step + 0.5) / SAMPLES_ACROSS);
    if (support && !hasData(support, s, t)) continue;
    if (!evaluator.evaluate(domain[0] + s * (domain[1] - domain[0]), domain[2] + t * (domain[3] - domain[2]))) continue;
    rows.push(t);
    points.push(add(origin, pointAt(evaluator.point, 0)));
  }
  const flat = correlation(
    rows,
    points.map(([, y]) => y),
  );
  const projected = correlation(
    rows,
    points.map(([, y, z]) => y / z),
  );
  // Before a camera, it is y ÷ z that follows the rows. At one depth throughout, nothing tells the two apart.
  const isCamera = points.every(([x, , z]) => z > Math.abs(x) / 2) && projected > 0.9999 && projected > flat + 1e-9;
  return { isCamera, rowsRunDown: isCamera || flat < 0 };
}

/** 1 where ∂u × ∂v points to the side that was scanned. Where rows run down the view, it points away. */
export function outwardSign(splines: readonly Spline[]): 1 | -1 {
  return splines.length > 0 && splines.every(isInPixels) && pixelView(splines).rowsRunDown ? -1 : 1;
}

/** The parameters around a spline's data, with a narrow margin. */
export function dataBox({ domain, support }: Spline): Rectangle {
  if (!support?.cells.includes(1)) return domain;
  const { columns, rows, cells } = support;
  let [left, right] = [columns, 0];
  for (let cell = 0; cell < cells.length; cell++) {
    if (!cells[cell]) continue;
    left = Math.min(left, cell % columns);
    right = Math.max(right, cell % columns);
  }
  const [bottom, top] = [Math.floor(cells.indexOf(1) / columns), Math.floor(cells.lastIndexOf(1) / columns)];
  const edge = (axis: number, share: number): number =>
    Math.round(domain[2 * axis] + Math.max(0, Math.min(1, share)) * (domain[2 * axis + 1] - domain[2 * axis]));
  return [
    edge(0, (left - 4) / columns),
    edge(0, (right + 5) / columns),
    edge(1, (bottom - 4) / rows),
    edge(1, (top + 5) / rows),
  ];
}

function correlation(a: readonly number[], b: readonly number[]): number {
  const [x, y] = [a, b].map((values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  });
  const product = (p: number[], q: number[]): number => p.reduce((sum, value, k) => sum + value * q[k], 0);
  return product(x, y) / Math.sqrt(product(x, x) * product(y, y));
}
