import { flatLattice, type Lattice } from './lattice';

/** The same surface on twice as many cells each way. */
export function subdivide(coarse: Lattice): Lattice {
  const fine = flatLattice({ ...coarse, cellsU: 2 * coarse.cellsU, cellsV: 2 * coarse.cellsV });
  const from = coarse.heights;
  const to = fine.heights;
  const [stride, fineStride] = [coarse.cellsU + 3, fine.cellsU + 3];
  const row = new Float64Array(stride);
  for (let j = 0; j < fine.cellsV + 3; j++) {
    for (let i = 0; i < stride; i++) row[i] = halved(from, (j >> 1) * stride + i, stride, j);
    for (let i = 0; i < fineStride; i++) to[j * fineStride + i] = halved(row, i >> 1, 1, i);
  }
  return fine;
}

/** An even fine point lies between two coarse ones, an odd one on top of the second. */
function halved(values: Float64Array, first: number, step: number, fineIndex: number): number {
  return fineIndex % 2 === 0
    ? (values[first] + values[first + step]) / 2
    : (values[first] + 6 * values[first + step] + values[first + 2 * step]) / 8;
}
