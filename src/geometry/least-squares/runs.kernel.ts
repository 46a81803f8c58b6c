import { chunkRange, defineKernel } from '../../base/parallel';
import { findElement, type Elements } from '../spline/elements';
import { sampleCount, type Places } from './samples';

interface Args {
  readonly tree: Pick<Elements, 'cuts' | 'links' | 'boxes'>;
  readonly places: Places;
  /** From twice each chunk's first sample on: the first sample and the element of each of its runs. */
  readonly found: Uint32Array;
  readonly counts: Uint32Array;
}

export const findRunsKernel = defineKernel<Args>(
  'least-squares/find-runs',
  ({ tree, places, found, counts }, chunk) => {
    const { parameters, parameterStride: stride = 2, scale: [scaleU, scaleV] = [1, 1] } = places;
    const { boxes } = tree;
    const [start, end] = chunkRange(chunk, sampleCount(places));
    let at = 2 * start;
    for (let i = start, previous = -1; i < end;) {
      const element = findElement(tree, parameters[stride * i] * scaleU, parameters[stride * i + 1] * scaleV);
      if (element !== previous) {
        found[at++] = i;
        found[at++] = previous = element;
      }
      const u0 = boxes[4 * element];
      const u1 = boxes[4 * element + 1];
      const v0 = boxes[4 * element + 2];
      const v1 = boxes[4 * element + 3];
      for (i++; i < end; i++) {
        const u = parameters[stride * i] * scaleU;
        const v = parameters[stride * i + 1] * scaleV;
        if (!(u >= u0 && u < u1 && v >= v0 && v < v1)) break;
      }
    }
    counts[chunk] = at / 2 - start;
  },
);
