import type { Parallel } from '../../../base/parallel';
import { sharedFloat64 } from '../../../base/shared-arrays';
import { ROWS_PER_CHUNK, type NormalEquations } from '../../least-squares/assemble.kernel';
import { conjugateGradients } from '../../least-squares/conjugate-gradients';
import { solveMoments } from '../../least-squares/fit-least-squares';
import { incompleteCholesky } from '../../least-squares/incomplete-cholesky';
import { totalSquares, type ElementMoments } from '../../least-squares/moments';
import { emptyMatrix, sortEntries } from '../../least-squares/pattern';
import { numberUnknowns, type Numbering } from '../../least-squares/unknowns';
import type { Elements } from '../../spline/elements';
import { assemblePartKernel } from './assemble-part.kernel';
import { withoutKnots } from './element-cells';
import type { Stiffness } from './stiffness';

interface Options extends Stiffness {
  /** [functions × 3] */
  readonly start: Float64Array;
  readonly precision: number;
}

const PARTS = 4;
const FEWEST_ELEMENTS = 400;

/**
 * The paper's RefineControlPoints. The solver shares its work out by thousands of rows, which leaves a segment of a depth
 * frame to one thread. One of that size is assembled by shares of its elements instead.
 */
export async function refineControls(
  elements: Elements,
  moments: ElementMoments,
  options: Options,
  parallel: Parallel,
): Promise<Float64Array> {
  if (elements.count < FEWEST_ELEMENTS || elements.functionCount > 1.5 * ROWS_PER_CHUNK) {
    return (await solveMoments(elements, moments, options, parallel)).controls;
  }
  const { start, precision } = options;
  const numbering = numberUnknowns(elements);
  const { rows, size } = numbering;
  const { matrix, ridge, sides } = await assembleInParts(elements, moments, numbering, options, parallel);
  const factor = await incompleteCholesky(matrix, parallel);
  const controls = sharedFloat64(start.length);
  for (let channel = 0; channel < 3; channel++) {
    const x = new Float64Array(size);
    rows.forEach((row, k) => (x[row] = start[3 * k + channel]));
    const side = x.map((value, row) => sides[channel * size + row] + ridge[row] * value);
    const squares = x.reduce((sum, value, row) => sum + ridge[row] * value * value, totalSquares(moments, channel));
    await conjugateGradients({ matrix, factor, side, squares, precision }, x, parallel);
    rows.forEach((row, k) => (controls[3 * k + channel] = x[row]));
  }
  return controls;
}

async function assembleInParts(
  elements: Elements,
  moments: ElementMoments,
  numbering: Numbering,
  { fairing, tension }: Stiffness,
  parallel: Parallel,
): Promise<NormalEquations> {
  const { size } = numbering;
  const pattern = sortEntries(elements, numbering);
  const empty = await emptyMatrix(elements, pattern, size, parallel);
  const parts = Array.from({ length: PARTS }, (_, part) => ({
    matrix: part === 0 ? empty : { ...empty, values: sharedFloat64(empty.values.length) },
    ridge: sharedFloat64(size),
    sides: sharedFloat64(3 * size),
  }));
  await parallel.forEach(
    assemblePartKernel,
    { elements: withoutKnots(elements), moments, pattern, fairing, tension, parts },
    PARTS,
  );
  const [sum, ...others] = parts;
  for (const { matrix, ridge, sides } of others) {
    addTo(sum.matrix.values, matrix.values);
    addTo(sum.ridge, ridge);
    addTo(sum.sides, sides);
  }
  return sum;
}

function addTo(sums: Float64Array, values: Float64Array): void {
  for (let k = 0; k < sums.length; k++) sums[k] += values[k];
}
