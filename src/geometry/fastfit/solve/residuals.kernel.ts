import { defineKernel } from '../../../base/parallel';
import { writeBezierPatch } from '../../spline/bezier-patch';
import { toPowers } from '../powers';
import { inY } from '../sheet/raster-moments';
import { cellsAt, countIn } from '../sheet/sheet';
import { placesOf, type ElementCells } from './element-cells';

interface Args extends ElementCells {
  /** [functions × 3] */
  readonly controls: Float64Array;
  /** The domain's sides as places. */
  readonly rim: readonly number[];
  /** The sign of a residual whose third coordinate is above the surface's. */
  readonly upward: number;
  /** Both as in `Fit`. */
  readonly residuals: Float64Array;
  readonly places: Float32Array;
}

/** The three coordinates and the functions' sum: on an element in powers of x and y, and along a line of it. */
const powers = new Float64Array(64);
const line = new Float64Array(16);

export const residualsKernel = defineKernel<Args>('fastfit/residuals', (args, chunk) => {
  for (let element = args.tasks[chunk]; element < args.tasks[chunk + 1]; element++) {
    if (countIn(args.raster, cellsAt(args.cells, element)) === 0) continue;
    for (let k = 0; k < 4; k++) {
      writeBezierPatch(args.elements, element, powers, 16 * k, k < 3 ? args.controls : undefined, 3, k);
      toPowers(powers, 16 * k);
    }
    measureElement(args, element);
  }
});

function measureElement(args: Args, element: number): void {
  const { rim, upward, residuals, places } = args;
  const { columns, starts, points, scale } = args.raster;
  const [a0, a1, b0, b1] = cellsAt(args.cells, element);
  const [left, right, bottom, top] = placesOf(args, element);
  const perX = 2 / (right - left);
  const perY = 2 / (top - bottom);
  const perWidth = 1 / (rim[1] - rim[0]);
  const perHeight = 1 / (rim[3] - rim[2]);
  for (let row = b0; row < b1; row++) {
    if (!scale) loadLine((row + 0.5 - bottom) * perY - 1);
    for (let column = a0, cell = row * columns + a0; column < a1; column++, cell++) {
      for (let i = starts[cell], end = starts[cell + 1]; i < end; i++) {
        const a = scale ? points[3 * i] * scale[0] : column + 0.5;
        const b = scale ? points[3 * i + 1] * scale[1] : row + 0.5;
        if (scale) loadLine((b - bottom) * perY - 1);
        const x = (a - left) * perX - 1;
        const inverse = 1 / alongLine(12, x);
        const dx = points[3 * i] - alongLine(0, x) * inverse;
        const dy = points[3 * i + 1] - alongLine(4, x) * inverse;
        const dz = points[3 * i + 2] - alongLine(8, x) * inverse;
        residuals[i] = (2 * Number(dz >= 0) - 1) * upward * Math.sqrt(dx * dx + dy * dy + dz * dz);
        places[2 * i] = (a - rim[0]) * perWidth;
        places[2 * i + 1] = (b - rim[2]) * perHeight;
      }
    }
  }
}

function loadLine(y: number): void {
  for (let k = 0; k < 16; k++) line[k] = inY(powers, 4 * (k & 12) + (k & 3), y);
}

function alongLine(at: number, x: number): number {
  return line[at] + x * (line[at + 1] + x * (line[at + 2] + x * line[at + 3]));
}
