import { PLACE_MOMENTS, VALUE_MOMENTS } from '../../least-squares/moments.kernel';
import type { Cells, Raster } from './sheet';

/** Which points to sum over, and how: every `step`th row and column of `cells`. */
export interface Window {
  readonly cells: Cells;
  readonly step: number;
  /** The places at which x and y are -1 and 1: left, right, bottom and top. */
  readonly box: ArrayLike<number>;
  /** [count]: 1 for points to pass over. */
  readonly dropped?: Uint8Array;
  /** [16], in powers of x and y: what the functions sum to, where that is not one. */
  readonly divisor?: Float64Array;
  /** Leaves out the sums that the places alone decide. */
  readonly valuesOnly?: boolean;
}

const SPAN = 1024;
/** As in the solver's own sums: dividing by less would swamp the other points. */
const LEAST_DIVISOR = 1e-3;

/** The points of one row. */
const xs = new Float64Array(SPAN);
const weights = new Float64Array(SPAN).fill(1);
const factors = new Float64Array(SPAN).fill(1);
const ones = new Float64Array(SPAN).fill(1);
const offsets = new Uint32Array(SPAN);

/**
 * Adds the least-squares solver's moments of three channels to `sums` at `at`. On a grid they separate: a row's points
 * are summed in x alone, and only those sums are multiplied by the powers of y.
 */
export function addMoments(raster: Raster, window: Window, sums: Float64Array, at: number): void {
  const { columns, starts, points, scale } = raster;
  const { cells, step, box, dropped } = window;
  const perX = 2 / (box[1] - box[0]);
  const perY = 2 / (box[3] - box[2]);
  for (let row = firstOf(cells[2], cells[3], step); row < cells[3]; row += step) {
    const y = (row + 0.5 - box[2]) * perY - 1;
    let count = 0;
    for (let column = firstOf(cells[0], cells[1], step); column < cells[1]; column += step) {
      const end = starts[row * columns + column + 1];
      for (let i = starts[row * columns + column]; i < end; i++) {
        if (dropped !== undefined && dropped[i] === 1) continue;
        offsets[count] = 3 * i;
        xs[count++] = ((scale ? points[3 * i] * scale[0] : column + 0.5) - box[0]) * perX - 1;
        if (count < SPAN && !scale) continue;
        addRow(points, window, count, scale ? (points[3 * i + 1] * scale[1] - box[2]) * perY - 1 : y, sums, at);
        count = 0;
      }
    }
    if (count > 0) addRow(points, window, count, y, sums, at);
  }
}

/** Centres the lines that are taken. */
export function firstOf(start: number, end: number, step: number): number {
  return start + (((end - start - 1) % step) >> 1);
}

function addRow(points: Float64Array, window: Window, count: number, y: number, sums: Float64Array, at: number): void {
  const { divisor } = window;
  if (divisor) divide(divisor, count, y);
  if (!window.valuesOnly) addPlaces(divisor ? weights : ones, count, y, sums, at);
  for (let channel = 0; channel < 3; channel++) {
    addValues(points, channel, divisor ? factors : ones, count, y, sums, at + PLACE_MOMENTS + VALUE_MOMENTS * channel);
  }
}

function divide(divisor: Float64Array, count: number, y: number): void {
  const c0 = inY(divisor, 0, y);
  const c1 = inY(divisor, 1, y);
  const c2 = inY(divisor, 2, y);
  const c3 = inY(divisor, 3, y);
  for (let k = 0; k < count; k++) {
    factors[k] = 1 / Math.max(LEAST_DIVISOR, c0 + xs[k] * (c1 + xs[k] * (c2 + xs[k] * c3)));
    weights[k] = factors[k] * factors[k];
  }
}

/** The coefficient of one power of x, in a bicubic that is given in powers of x and y. */
export function inY(powers: Float64Array, at: number, y: number): number {
  return powers[at] + y * (powers[at + 4] + y * (powers[at + 8] + y * powers[at + 12]));
}

function addPlaces(weight: Float64Array, count: number, y: number, sums: Float64Array, at: number): void {
  let m0 = 0;
  let m1 = 0;
  let m2 = 0;
  let m3 = 0;
  let m4 = 0;
  let m5 = 0;
  let m6 = 0;
  for (let k = 0; k < count; k++) {
    const x = xs[k];
    let term = weight[k];
    m0 += term;
    m1 += term *= x;
    m2 += term *= x;
    m3 += term *= x;
    m4 += term *= x;
    m5 += term *= x;
    m6 += term * x;
  }
  for (let to = at, power = 1; to < at + PLACE_MOMENTS; to += 7, power *= y) {
    addFour(sums, to, power, m0, m1, m2, m3);
    sums[to + 4] += power * m4;
    sums[to + 5] += power * m5;
    sums[to + 6] += power * m6;
  }
}

function addValues(
  points: Float64Array,
  channel: number,
  factor: Float64Array,
  count: number,
  y: number,
  sums: Float64Array,
  at: number,
): void {
  let m0 = 0;
  let m1 = 0;
  let m2 = 0;
  let m3 = 0;
  let squares = 0;
  for (let k = 0; k < count; k++) {
    const x = xs[k];
    const value = points[offsets[k] + channel];
    let term = value * factor[k];
    squares += value * value;
    m0 += term;
    m1 += term *= x;
    m2 += term *= x;
    m3 += term * x;
  }
  for (let to = at, power = 1; to < at + 16; to += 4, power *= y) addFour(sums, to, power, m0, m1, m2, m3);
  sums[at + 16] += squares;
}

function addFour(sums: Float64Array, at: number, times: number, a: number, b: number, c: number, d: number): void {
  sums[at] += times * a;
  sums[at + 1] += times * b;
  sums[at + 2] += times * c;
  sums[at + 3] += times * d;
}
