import { chunkCount, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import type { Elements } from '../spline/elements';
import { assembleKernel, ROWS_PER_CHUNK, type NormalEquations } from './assemble.kernel';
import type { Fairing } from './element-matrix';
import type { ElementMoments } from './moments';
import { emptyMatrix, sortEntries } from './pattern';
import type { Numbering } from './unknowns';

export async function assemble(
  elements: Elements,
  moments: ElementMoments,
  numbering: Numbering,
  { fairing, tension, aspect }: Fairing,
  parallel: Parallel,
): Promise<NormalEquations> {
  const { size } = numbering;
  const pattern = sortEntries(elements, numbering);
  const matrix = await emptyMatrix(elements, pattern, size, parallel);
  const equations = { matrix, ridge: sharedFloat64(size), sides: sharedFloat64(size * moments.channels) };
  const problem = { elements, moments, fairing, tension, aspect };
  await parallel.forEach(assembleKernel, { ...equations, problem, pattern }, chunkCount(size, ROWS_PER_CHUNK));
  return equations;
}
