import { inChunks, type Parallel } from '../../../base/parallel';
import { pointCount } from '../sheet/sheet';
import { patchAt, type Patches } from '../split/bezier-split';
import type { LocalKnots } from './local-knots';
import type { TMesh } from './t-mesh';

/** The paper's AssignRelevantControlPoint: each control point starts on the patch under its Greville point. */
export async function startControls(
  patches: Patches,
  { columns, faceOf }: TMesh,
  patchOf: Int32Array,
  { alongU, alongV }: LocalKnots,
  parallel: Parallel,
): Promise<Float64Array> {
  const { sheet, errors } = patches;
  const start = new Float64Array((3 * alongU.length) / 5);
  await inChunks(parallel, start.length / 3, (first, end) => {
    for (let k = first; k < end; k++) {
      const a = greville(alongU, 5 * k);
      const b = greville(alongV, 5 * k);
      // On a break, the side that the function reaches to.
      const cell = Math.min(alongV[5 * k + 4] - 1, b | 0) * columns + Math.min(alongU[5 * k + 4] - 1, a | 0);
      const patch = patchOf[faceOf[cell]];
      const next = 3 * Math.min(sheet.starts[cell], pointCount(sheet) - 1);
      for (let channel = 0; channel < 3; channel++) {
        start[3 * k + channel] =
          errors[patch] < 0 ? sheet.points[next + channel] : patchAt(patches, patch, channel, a, b);
      }
    }
  });
  return start;
}

function greville(knots: Int32Array, at: number): number {
  return (knots[at + 1] + knots[at + 2] + knots[at + 3]) / 3;
}
