import { sharedUint32 } from '../../base/shared-arrays';
import type { Basis, Elements } from '../spline/elements';

export interface Numbering {
  /** [functions]: each one's row of the normal equations. */
  readonly rows: Uint32Array;
  readonly size: number;
}

/** For a B-spline whose last three columns repeat its first three. */
export function closedUnknowns({ knotsU, knotsV }: Basis): Uint32Array {
  const columns = knotsU.length - 4;
  return Uint32Array.from({ length: columns * (knotsV.length - 4) }, (_, k) => {
    const column = k % columns;
    return k - column + (column % (columns - 3));
  });
}

/** Row by row across the domain: in that order, the incomplete factor of a tensor grid is nearly the whole one. */
export function numberUnknowns({ basis, functionCount }: Elements, shared?: ArrayLike<number>): Numbering {
  const order = Array.from({ length: functionCount }, (_, k) => k);
  if (basis.kind === 'tspline') order.sort((a, b) => compare(basis.knotsV, a, b) || compare(basis.knotsU, a, b));
  const rows = sharedUint32(functionCount);
  const rowOf = new Map<number, number>();
  let size = 0;
  for (const k of order) {
    rows[k] = (shared && rowOf.get(shared[k])) ?? size++;
    if (shared) rowOf.set(shared[k], rows[k]);
  }
  return { rows, size };
}

/** By the middle knot; among those on one repeated knot, by the side that they reach to. */
function compare(knots: Float64Array, a: number, b: number): number {
  return knots[5 * a + 2] - knots[5 * b + 2] || lean(knots, 5 * a) - lean(knots, 5 * b);
}

function lean(knots: Float64Array, at: number): number {
  let sum = 0;
  for (let k = 0; k < 5; k++) sum += Math.sign(knots[at + k] - knots[at + 2]);
  return sum;
}
