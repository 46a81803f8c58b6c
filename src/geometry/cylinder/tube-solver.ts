import type { Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { closedUnknowns, solveMoments } from '../least-squares/fit-least-squares';
import { sumMoments, type ElementMoments } from '../least-squares/moments';
import type { Feet } from '../spline/closest-point';
import { extractElements, type Elements } from '../spline/elements';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { findFolds } from './folds';
import { stepOf, wallWeights, type WallLimits } from './outer-wall';
import { polesOf, tubeBasis } from './tube-spline';

const STIFFER = 4;
const STIFFEST = 1e5;

/** Least squares on one tube's functions, again and again. It remembers where the surface has folded. */
export class TubeSolver {
  readonly elements: Elements;
  /** The base surface, roughly, on these functions. */
  readonly start: Spline;
  private readonly unknowns: Uint32Array;
  /** Per element, what the fairing is multiplied by. */
  private readonly stiffness: Float64Array;

  constructor(
    base: Spline,
    private readonly around: number,
    along: number,
    private readonly parallel: Parallel,
  ) {
    const basis = tubeBasis(around, along);
    this.elements = extractElements(basis);
    this.start = { ...basis, points: controlsNear(this.elements, base), origin: base.origin, closedU: true };
    this.stiffness = new Float64Array(this.elements.count).fill(1);
    // The seam's repeated columns share their unknowns, and so does the whole row at a pole.
    this.unknowns = closedUnknowns(basis);
    const [bottom, top] = polesOf(base);
    if (bottom) this.unknowns.fill(0, 0, around + 3);
    if (top) this.unknowns.fill(this.unknowns.length - around - 3, -around - 3);
  }

  sum(points: Float64Array, feet: Feet, wall: WallLimits): Promise<ElementMoments> {
    const samples = { parameters: feet.parameters, values: points, channels: 3, weights: wallWeights(feet, wall) };
    return sumMoments(this.elements, samples, this.parallel);
  }

  async solve(moments: ElementMoments, from: Spline, fairing: number): Promise<Spline> {
    const perElement = sharedFloat64(this.stiffness.length);
    for (let k = 0; k < perElement.length; k++) perElement[k] = fairing * this.stiffness[k];
    const options = { unknowns: this.unknowns, start: from.points, fairing: perElement, precision: 0.02 };
    return { ...from, points: (await solveMoments(this.elements, moments, options, this.parallel)).controls };
  }

  /** Makes later solutions stiffer on and next to this one's folds. False where it has none. */
  async stiffenFolds(spline: Spline): Promise<boolean> {
    const { around, stiffness } = this;
    const { corners, flipped, crossing } = await findFolds(spline, this.parallel, this.elements);
    const spans = stiffness.length / around;
    const marked = new Set<number>();
    for (let cell = 0; cell < flipped.length; cell++) {
      if (!flipped[cell] && !crossing[cell]) continue;
      const column = stepOf(((cell % corners.columns) + 0.5) / corners.columns, around);
      const row = stepOf((Math.floor(cell / corners.columns) + 0.5) / (corners.rows - 1), spans);
      for (let j = Math.max(0, row - 1); j <= Math.min(spans - 1, row + 1); j++) {
        for (let i = column - 1; i <= column + 1; i++) marked.add(j * around + ((i + around) % around));
      }
    }
    for (const element of marked) stiffness[element] = Math.min(STIFFEST, STIFFER * stiffness[element]);
    return marked.size > 0;
  }
}

/** The base surface's points at the middles of the functions. */
function controlsNear({ basis: { knotsU, knotsV }, functionCount }: Elements, base: Spline): Float64Array {
  const evaluator = new SplineEvaluator(base);
  const [u0, u1, v0, v1] = base.domain;
  const columns = knotsU.length - 4;
  const middle = (knots: Float64Array, k: number): number => (knots[k + 1] + knots[k + 2] + knots[k + 3]) / 3;
  const points = sharedFloat64(3 * functionCount);
  for (let k = 0; k < functionCount; k++) {
    evaluator.evaluate(
      u0 + (u1 - u0) * middle(knotsU, k % columns),
      v0 + (v1 - v0) * middle(knotsV, Math.floor(k / columns)),
    );
    points.set(evaluator.point, 3 * k);
  }
  return points;
}
