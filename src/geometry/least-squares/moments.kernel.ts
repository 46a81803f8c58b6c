import { defineKernel } from '../../base/parallel';
import { Scratch, simd } from '../simd/simd';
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

const indices = new Uint32Array(BLOCK);
const divisors = new Float64Array(BLOCK);

/** As assembly/least-squares/moments.ts takes them. */
type Block = Readonly<Record<'xs' | 'ys' | 'zs' | 'weights' | 'terms' | 'sums', Float64Array>>;

export const momentsKernel = defineKernel<Args>('least-squares/moments', (args, task) => {
  const { runs, tasks, samples } = args;
  const width = momentWidth(samples.channels);
  const scratch = new Scratch();
  const [xs, ys, zs, weights, terms] = [0, 1, 2, 3, 4].map(() => scratch.float64(BLOCK + 1));
  const block = { xs, ys, zs, weights, terms, sums: scratch.float64(width) };
  for (let run = tasks[task]; run < tasks[task + 1];) {
    const element = runs[3 * run];
    const at = width * sumRow(args, task, run);
    let filled = 0;
    block.sums.fill(0);
    for (; run < tasks[task + 1] && runs[3 * run] === element; run++) {
      for (let i = runs[3 * run + 1], end = runs[3 * run + 2]; i < end; i++) {
        indices[filled++] = i;
        if (filled < BLOCK) continue;
        addBlock(args, block, element, filled);
        filled = 0;
      }
    }
    addBlock(args, block, element, filled);
    args.sums.set(block.sums, at);
  }
});

/** With W the functions' sum, w (Σ Nc ÷ W - z)² is (w ÷ W²)(Σ Nc - Wz)²: a polynomial fit with other weights. */
function addBlock({ samples, boxes, denominators }: Args, block: Block, element: number, count: number): void {
  const { values, channels, valueStride = channels } = samples;
  const { xs, ys, zs, weights, terms } = block;
  loadPlaces(samples, block, boxes, element, count);
  xs[count] = ys[count] = zs[count] = weights[count] = 0;
  const isRational = denominators !== undefined && denominators[16 * element] >= 0;
  if (isRational) divideWeights(block, denominators, 16 * element, count);
  const sums = block.sums.byteOffset;
  simd.addPlaceMoments(xs.byteOffset, ys.byteOffset, weights.byteOffset, terms.byteOffset, count, sums);
  for (let channel = 0; channel < channels; channel++) {
    for (let k = 0; k < count; k++) zs[k] = values[valueStride * indices[k] + channel] * (isRational ? divisors[k] : 1);
    const to = sums + 8 * (PLACE_MOMENTS + VALUE_MOMENTS * channel);
    simd.addValueMoments(xs.byteOffset, ys.byteOffset, weights.byteOffset, terms.byteOffset, count, to, zs.byteOffset);
  }
}

function loadPlaces(
  samples: Samples,
  { xs, ys, weights }: Block,
  boxes: Float64Array,
  element: number,
  count: number,
): void {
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

function divideWeights({ xs, ys, weights }: Block, denominators: Float64Array, at: number, count: number): void {
  let least = 0;
  for (let k = 0; k < 16; k++) least = Math.max(least, LEAST_DENOMINATOR * denominators[at + k]);
  for (let k = 0; k < count; k++) {
    divisors[k] = patchValue(denominators, at, (xs[k] + 1) / 2, (ys[k] + 1) / 2);
    weights[k] = least > 0 ? weights[k] / Math.max(least, divisors[k]) ** 2 : 0;
  }
}
