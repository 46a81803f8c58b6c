import { chunkRange, defineKernel } from '../../../base/parallel';

interface Args {
  readonly residuals: Float32Array;
  readonly outliers: Uint8Array;
  readonly heldOut?: Uint8Array;
  /** Beyond this residual, a point's pull falls off. So the sides of an edge are fitted, and not its middle. */
  readonly farthest: number;
  /** Points beyond this gain weight fit by fit until they are within it (Lawson's method). Infinity: none do. */
  readonly aim: number;
  /** Those of the last fit, which are replaced. */
  readonly weights: Float32Array;
}

/** With less, fairing would outweigh a tall, narrow feature for good. */
const LIGHTEST = 0.01;
const HEAVIEST = 16;
const FASTEST_RELEASE = 0.75;

export const weightsKernel = defineKernel<Args>('tspline/weights', (args, chunk) => {
  const { residuals, outliers, heldOut, farthest, aim, weights } = args;
  const [start, end] = chunkRange(chunk, weights.length);
  for (let i = start; i < end; i++) {
    const size = Math.abs(residuals[i]);
    if (outliers[i] || heldOut?.[i]) weights[i] = 0;
    else if (size > farthest) weights[i] = Math.max(LIGHTEST, (farthest / size) ** 2);
    else if (size <= aim && weights[i] <= 1) weights[i] = 1;
    else {
      const factor = Math.max(FASTEST_RELEASE, (size / aim) ** 3);
      weights[i] = Math.max(1, Math.min(HEAVIEST, Math.max(1, weights[i]) * factor));
    }
  }
});
