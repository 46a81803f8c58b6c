import { inChunks, type Parallel } from '../../../base/parallel';

/** Scanners that fill a raster write 0 0 0 where no beam came back. */
export function dropZeros(positions: Float64Array, parallel: Parallel): Promise<void> {
  return inChunks(parallel, positions.length / 3, (start, end) => {
    for (let i = 3 * start; i < 3 * end; i += 3) {
      if (positions[i] === 0 && positions[i + 1] === 0 && positions[i + 2] === 0) positions[i] = NaN;
    }
  });
}
