import { inChunks, type Parallel } from '../../../base/parallel';
import type { Motion } from '../../../geometry/prepare/move-points';

/** Moves one scan's points, in place, into the frame that the file's scans share. */
export function applyPose(positions: Float64Array, { rows, shift }: Motion, parallel: Parallel): Promise<void> {
  return inChunks(parallel, positions.length / 3, (start, end) => {
    for (let i = 3 * start; i < 3 * end; i += 3) {
      const x = positions[i];
      const y = positions[i + 1];
      const z = positions[i + 2];
      for (let axis = 0; axis < 3; axis++) {
        const row = rows[axis];
        positions[i + axis] = row[0] * x + row[1] * y + row[2] * z + shift[axis];
      }
    }
  });
}
