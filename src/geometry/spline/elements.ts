import { UserError } from '../../base/user-error';
import { localElements } from './extraction/local-elements';
import { tensorElements } from './extraction/tensor-elements';
import type { Spline } from './spline';

/** A spline's functions, without its control points. */
export type Basis = Pick<Spline, 'kind' | 'degree' | 'knotsU' | 'knotsV' | 'domain'>;

/** Halves a rectangle again and again. Node 0 is the whole domain. */
export interface SplitTree {
  /** Per node: where it is cut. */
  readonly cuts: Float64Array;
  /**
   * Per node: 2 × its lower child + the axis (0 is u), the upper child being the next node; or, for a leaf,
   * -1 - its element.
   */
  readonly links: Int32Array;
}

/**
 * Bézier extraction: the rectangles that tile the domain and on which every function is one polynomial.
 * Element e has the entries `starts[e]` to `starts[e + 1]` - 1, by rising function. With s and t running from 0 to 1
 * across it, entry k is function `functions[k]`, and equals
 * Σᵢ bernstein[4 × rowsU[k] + i] Bᵢ(s) × Σⱼ bernstein[4 × rowsV[k] + j] Bⱼ(t).
 * A B-spline's elements come row by row, u fastest. All arrays but the basis's own are shared.
 */
export interface Elements extends SplitTree {
  readonly basis: Basis;
  readonly count: number;
  readonly functionCount: number;
  /** [count × 4]: u0, u1, v0, v1 */
  readonly boxes: Float64Array;
  readonly starts: Uint32Array;
  readonly functions: Uint32Array;
  readonly rowsU: Uint32Array;
  readonly rowsV: Uint32Array;
  /** [rows × 4]. Entries with the same knots over the same interval share a row. */
  readonly bernstein: Float64Array;
}

/** For any bicubic basis: knots may repeat, and the functions need not be independent or sum to one. */
export function extractElements({ kind, degree, knotsU, knotsV, domain }: Basis): Elements {
  const basis = { kind, degree, knotsU, knotsV, domain };
  requireBicubic(basis);
  return kind === 'bspline' ? tensorElements(basis) : localElements(basis);
}

/** A knot belongs to the span that starts at it. A place outside the domain gets the nearest element. */
export function findElement({ cuts, links }: SplitTree, u: number, v: number): number {
  let node = 0;
  for (let link = links[0]; link >= 0; link = links[node]) {
    node = (link >> 1) + Number((link & 1 ? v : u) >= cuts[node]);
  }
  return -1 - links[node];
}

function requireBicubic({ kind, degree, knotsU, knotsV, domain }: Basis): void {
  if (degree[0] !== 3 || degree[1] !== 3) {
    throw new UserError(
      `The surface has degree ${degree[0]} × ${degree[1]}, and Knotwork works with bicubic ones (3 × 3) only. ` +
        'Convert it to that degree, or fit the scan again.',
    );
  }
  const isLocal = kind === 'tspline';
  const rises = (knots: Float64Array): boolean =>
    knots.every((knot, i) => Number.isFinite(knot) && (i === 0 || (isLocal && i % 5 === 0) || knot >= knots[i - 1]));
  const isComplete = isLocal
    ? knotsU.length > 0 && knotsU.length % 5 === 0 && knotsV.length === knotsU.length
    : Math.min(knotsU.length, knotsV.length) >= 8;
  const hasArea = domain.every(Number.isFinite) && domain[0] < domain[1] && domain[2] < domain[3];
  if (!isComplete || !hasArea || !rises(knotsU) || !rises(knotsV)) {
    throw new UserError('The surface has missing or falling knots, or an empty domain. Fit the scan again.');
  }
}
