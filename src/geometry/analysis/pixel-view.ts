import { turnToWorld } from '../height-field/footprint';
import type { Fit } from '../inspect/fit';
import { spreadIndices } from '../points/rearrange';
import type { Rectangle, Spline } from '../spline/spline';
import { add, pointAt } from '../vector';

/** How a scan whose parameters are columns and rows is meant to be seen. A spline does not say, but its points do. */
export function pixelView({ points, places, frame, residuals }: Fit): { isCamera: boolean; rowsRunDown: boolean } {
  const chosen = [...spreadIndices(residuals.length, 500)];
  const world = chosen.map((index) => add(frame.origin, turnToWorld(frame.axes, pointAt(points, index))));
  const rows = chosen.map((index) => places?.[2 * index + 1] ?? 0);
  const flat = correlation(
    rows,
    world.map(([, y]) => y),
  );
  const projected = correlation(
    rows,
    world.map(([, y, z]) => y / z),
  );
  const isCamera = world.every(([, , z]) => z > 0) && projected > 0.9999 && projected > flat;
  return { isCamera, rowsRunDown: isCamera || !(flat > 0) };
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
