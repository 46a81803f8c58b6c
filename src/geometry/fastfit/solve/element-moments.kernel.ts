import { defineKernel } from '../../../base/parallel';
import { momentWidth } from '../../least-squares/moments.kernel';
import { isOne, writeBezierPatch } from '../../spline/bezier-patch';
import { toPowers } from '../powers';
import { addMoments } from '../sheet/raster-moments';
import { cellsAt } from '../sheet/sheet';
import { placesOf, type ElementCells } from './element-cells';

/** Both as in the solver's `ElementMoments`. */
type Args = ElementCells & { readonly sums: Float64Array; readonly denominators: Float64Array };

export const elementMomentsKernel = defineKernel<Args>('fastfit/element-moments', (args, chunk) => {
  const { raster, elements, tasks, sums, denominators } = args;
  const sum = new Float64Array(16);
  for (let element = tasks[chunk]; element < tasks[chunk + 1]; element++) {
    writeBezierPatch(elements, element, sum, 0);
    const divisor = isOne(sum, 0) ? undefined : sum;
    if (divisor) {
      denominators.set(divisor, 16 * element);
      toPowers(divisor, 0);
    } else denominators[16 * element] = -1;
    const [cells, box] = [cellsAt(args.cells, element), placesOf(args, element)];
    const window = { cells, step: 1, box, dropped: undefined, divisor, valuesOnly: false };
    addMoments(raster, window, sums, momentWidth(3) * element);
  }
});
