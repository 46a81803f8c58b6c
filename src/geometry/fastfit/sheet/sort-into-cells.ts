import { inChunks, type Parallel } from '../../../base/parallel';
import { sharedUint32 } from '../../../base/shared-arrays';

/** [cells + 1]: where each cell's points start once they are sorted. */
export async function cellStarts(cellOf: Uint32Array, cells: number, parallel: Parallel): Promise<Uint32Array> {
  const starts = sharedUint32(cells + 1);
  await inChunks(parallel, cellOf.length, (start, end) => {
    for (let i = start; i < end; i++) starts[cellOf[i] + 1]++;
  });
  await inChunks(parallel, cells, (start, end) => {
    for (let cell = start; cell < end; cell++) starts[cell + 1] += starts[cell];
  });
  return starts;
}

/** The points' indices, cell by cell: a stable counting sort. */
export async function cellOrder(cellOf: Uint32Array, starts: Uint32Array, parallel: Parallel): Promise<Uint32Array> {
  const order = sharedUint32(cellOf.length);
  await inChunks(parallel, cellOf.length, (start, end) => {
    for (let i = start; i < end; i++) order[starts[cellOf[i]]++] = i;
  });
  starts.copyWithin(1, 0)[0] = 0;
  return order;
}
