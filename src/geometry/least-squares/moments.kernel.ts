import { defineKernel } from '../../base/parallel';
import { patchValue } from '../spline/bezier-patch';
import { sumRow, type Runs } from './runs';
import type { Samples } from './samples';

/** Σ w xᵃyᵇ for a, b ≤ 6, a fastest. x and y run from -1 to 1 across the element. */
export const PLACE_MOMENTS = 49;
/** For each channel: Σ w z xᵃyᵇ for a, b ≤ 3, then Σ w z². */
export const VALUE_MOMENTS = 17;

export const momentWidth = (channels: number): number => PLACE_MOMENTS + VALUE_MOMENTS * channels;

interface Args extends Runs {
  readonly samples: Samples;
  readonly boxes: Float64Array;
  readonly denominators?: Float64Array;
  readonly sums: Float64Array;
}

const BLOCK = 256;
/** Where the functions' sum is below this share of its size on the element, dividing by it would swamp the rest. */
const LEAST_DENOMINATOR = 1e-3;

const xs = new Float64Array(BLOCK);
const ys = new Float64Array(BLOCK);
const weights = new Float64Array(BLOCK);
const divisors = new Float64Array(BLOCK);
const terms = new Float64Array(BLOCK);
const indices = new Uint32Array(BLOCK);

export const momentsKernel = defineKernel<Args>('least-squares/moments', (args, task) => {
  const { runs, tasks, samples } = args;
  const width = momentWidth(samples.channels);
  for (let run = tasks[task]; run < tasks[task + 1];) {
    const element = runs[3 * run];
    const at = width * sumRow(args, task, run);
    let filled = 0;
    for (; run < tasks[task + 1] && runs[3 * run] === element; run++) {
      for (let i = runs[3 * run + 1], end = runs[3 * run + 2]; i < end; i++) {
        indices[filled++] = i;
        if (filled < BLOCK) continue;
        addBlock(args, element, filled, at);
        filled = 0;
      }
    }
    addBlock(args, element, filled, at);
  }
});

/** With W the functions' sum, w (Σ Nc ÷ W - z)² is (w ÷ W²)(Σ Nc - Wz)²: a polynomial fit with other weights. */
function addBlock({ samples, boxes, denominators, sums }: Args, element: number, count: number, at: number): void {
  const { values, channels, valueStride = channels } = samples;
  loadPlaces(samples, boxes, element, count);
  const isRational = denominators !== undefined && denominators[16 * element] >= 0;
  if (isRational) divideWeights(denominators, 16 * element, count);
  addPlaceMoments(count, sums, at);
  for (let channel = 0; channel < channels; channel++) {
    const to = at + PLACE_MOMENTS + VALUE_MOMENTS * channel;
    let squares = 0;
    for (let k = 0; k < count; k++) {
      const value = values[valueStride * indices[k] + channel] * (isRational ? divisors[k] : 1);
      terms[k] = weights[k] * value;
      squares += terms[k] * value;
    }
    sums[to + 16] += squares;
    addValueMoments(count, sums, to);
  }
}

function loadPlaces(samples: Samples, boxes: Float64Array, element: number, count: number): void {
  const { parameters, parameterStride: stride = 2, scale, weights: given } = samples;
  const perU = 2 / (boxes[4 * element + 1] - boxes[4 * element]);
  const perV = 2 / (boxes[4 * element + 3] - boxes[4 * element + 2]);
  const atU = boxes[4 * element] * perU + 1;
  const atV = boxes[4 * element + 2] * perV + 1;
  const scaleU = scale ? scale[0] * perU : perU;
  const scaleV = scale ? scale[1] * perV : perV;
  for (let k = 0; k < count; k++) {
    const i = indices[k];
    const x = parameters[stride * i] * scaleU - atU;
    const y = parameters[stride * i + 1] * scaleV - atV;
    xs[k] = x < -1 ? -1 : x > 1 ? 1 : x;
    ys[k] = y < -1 ? -1 : y > 1 ? 1 : y;
    weights[k] = given ? given[i] : 1;
  }
}

function divideWeights(denominators: Float64Array, at: number, count: number): void {
  let least = 0;
  for (let k = 0; k < 16; k++) least = Math.max(least, LEAST_DENOMINATOR * denominators[at + k]);
  for (let k = 0; k < count; k++) {
    divisors[k] = patchValue(denominators, at, (xs[k] + 1) / 2, (ys[k] + 1) / 2);
    weights[k] = least > 0 ? weights[k] / Math.max(least, divisors[k]) ** 2 : 0;
  }
}

/** One power of y at a time, so that the running sums stay in registers. */
function addPlaceMoments(count: number, sums: Float64Array, at: number): void {
  for (let k = 0; k < count; k++) terms[k] = weights[k];
  for (let to = at; to < at + PLACE_MOMENTS; to += 7) {
    let m0 = sums[to];
    let m1 = sums[to + 1];
    let m2 = sums[to + 2];
    let m3 = sums[to + 3];
    let m4 = sums[to + 4];
    let m5 = sums[to + 5];
    let m6 = sums[to + 6];
    for (let k = 0; k < count; k++) {
      const x = xs[k];
      let term = terms[k];
      terms[k] = term * ys[k];
      m0 += term;
      m1 += term *= x;
      m2 += term *= x;
      m3 += term *= x;
      m4 += term *= x;
      m5 += term *= x;
      m6 += term * x;
    }
    sums[to] = m0;
    sums[to + 1] = m1;
    sums[to + 2] = m2;
    sums[to + 3] = m3;
    sums[to + 4] = m4;
    sums[to + 5] = m5;
    sums[to + 6] = m6;
  }
}

function addValueMoments(count: number, sums: Float64Array, at: number): void {
  for (let to = at; to < at + 16; to += 4) {
    let m0 = sums[to];
    let m1 = sums[to + 1];
    let m2 = sums[to + 2];
    let m3 = sums[to + 3];
    for (let k = 0; k < count; k++) {
      const x = xs[k];
      let term = terms[k];
      terms[k] = term * ys[k];
      m0 += term;
      m1 += term *= x;
      m2 += term *= x;
      m3 += term * x;
    }
    sums[to] = m0;
    sums[to + 1] = m1;
    sums[to + 2] = m2;
    sums[to + 3] = m3;
  }
}
