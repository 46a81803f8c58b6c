import { chunkCount, chunkRange, defineKernel } from '../../../base/parallel';
import { assembleKernel, ROWS_PER_CHUNK, type NormalEquations } from '../../least-squares/assemble.kernel';
import { momentWidth } from '../../least-squares/moments.kernel';
import type { ElementMoments } from '../../least-squares/moments';
import type { Pattern } from '../../least-squares/pattern';
import type { Elements } from '../../spline/elements';
import type { Stiffness } from './stiffness';

interface Args extends Stiffness {
  readonly elements: Elements;
  readonly moments: ElementMoments;
  readonly pattern: Pattern;
  /** One for each chunk, all of zeros. */
  readonly parts: readonly NormalEquations[];
}

/** The normal equations of a share of the elements. */
export const assemblePartKernel = defineKernel<Args>('fastfit/assemble-part', (args, chunk) => {
  const { elements, moments, pattern, parts } = args;
  const [first, end] = chunkRange(chunk, elements.count, chunkCount(elements.count, parts.length));
  const problem = {
    elements: {
      ...elements,
      count: end - first,
      starts: elements.starts.subarray(first),
      boxes: elements.boxes.subarray(4 * first),
    },
    moments: {
      channels: moments.channels,
      sums: moments.sums.subarray(momentWidth(moments.channels) * first),
      denominators: moments.denominators?.subarray(16 * first),
    },
    fairing: args.fairing.subarray(first),
    tension: args.tension.subarray(first),
    aspect: undefined,
  };
  for (let rows = 0; rows < chunkCount(elements.functionCount, ROWS_PER_CHUNK); rows++) {
    assembleKernel.run({ ...parts[chunk], problem, pattern }, rows);
  }
});
