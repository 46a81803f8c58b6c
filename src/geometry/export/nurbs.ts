import type { Rectangle } from '../spline/spline';
import { pointAt, type Vec3 } from '../vector';
import { blossom, clampedKnots, countBelow, refine, type Refinement } from './refine-knots';

interface Controls {
  /** [count × 3], not multiplied by their weights. */
  readonly points: Float64Array;
  /** Absent where all are 1. */
  readonly weights?: Float64Array;
}

/** A bicubic NURBS surface with clamped knots. u runs fastest. */
export interface Patch extends Controls {
  readonly knotsU: Float64Array;
  readonly knotsV: Float64Array;
}

/** A cubic NURBS curve with clamped knots. */
export interface Curve extends Controls {
  readonly knots: Float64Array;
}

/** 0 is u, and 1 is v. */
export type Axis = 0 | 1;

export function boxOf({ knotsU, knotsV }: Patch): Rectangle {
  return [knotsU[0], knotsU[knotsU.length - 1], knotsV[0], knotsV[knotsV.length - 1]];
}

/** Adds up weighted control points over a tensor grid. */
export class ControlSums {
  /** [count × 4]: x, y and z times the weight, and the weight. */
  private readonly sums: Float64Array;

  constructor(
    private readonly columns: number,
    rows: number,
  ) {
    this.sums = new Float64Array(4 * columns * rows);
  }

  add({ points, weights }: Controls, index: number, inU: Refinement, inV: Refinement): void {
    const { sums } = this;
    for (let j = 0; j < inV.factors.length; j++) {
      const factor = inV.factors[j] * (weights ? weights[index] : 1);
      for (let i = 0, at = 4 * ((inV.first + j) * this.columns + inU.first); i < inU.factors.length; i++, at += 4) {
        const weight = factor * inU.factors[i];
        sums[at] += weight * points[3 * index];
        sums[at + 1] += weight * points[3 * index + 1];
        sums[at + 2] += weight * points[3 * index + 2];
        sums[at + 3] += weight;
      }
    }
  }

  controls(): Controls {
    const { sums } = this;
    const weights = new Float64Array(sums.length / 4);
    const points = new Float64Array(3 * weights.length);
    let isRational = false;
    for (let k = 0; k < weights.length; k++) {
      const weight = (weights[k] = sums[4 * k + 3]);
      if (Math.abs(weight - 1) > 1e-11) isRational = true;
      for (let axis = 0; axis < 3; axis++) points[3 * k + axis] = weight > 0 ? sums[4 * k + axis] / weight : 0;
    }
    return isRational ? { points, weights } : { points };
  }
}

/** The same surface over a part of its parameters. The given knots need not be clamped. */
export function cropPatch(patch: Patch, [u0, u1, v0, v1]: Rectangle): Patch {
  const [knotsU, knotsV] = [clampedKnots(patch.knotsU, u0, u1), clampedKnots(patch.knotsV, v0, v1)];
  const inU = refinements(patch.knotsU, knotsU);
  const inV = refinements(patch.knotsV, knotsV);
  return { knotsU, knotsV, ...combine(patch, inU, inV, knotsU.length - 4, knotsV.length - 4) };
}

/** The curve on which parameter `along` runs from `from` to `to`, and the other is `fixed`. */
export function isoCurve(patch: Patch, along: Axis, fixed: number, from: number, to: number): Curve {
  const [own, other] = along ? [patch.knotsV, patch.knotsU] : [patch.knotsU, patch.knotsV];
  const knots = clampedKnots(own, from, to);
  const [running, across, count] = [refinements(own, knots), valuesAt(other, fixed), knots.length - 4];
  return { knots, ...(along ? combine(patch, across, running, 1, count) : combine(patch, running, across, count, 1)) };
}

export function curvePoint(curve: Curve, at: number): Vec3 {
  const { start, each } = valuesAt(curve.knots, at);
  const sums = new ControlSums(1, 1);
  each.forEach((value, k) => sums.add(curve, start + k, value, { first: 0, factors: [1] }));
  return pointAt(sums.controls().points, 0);
}

/** What becomes of the functions `start`, `start` + 1, … */
interface Refinements {
  readonly start: number;
  readonly each: readonly Refinement[];
}

function refinements(knots: Float64Array, finer: Float64Array): Refinements {
  const start = Math.max(0, countBelow(knots, finer[0]) - 4);
  const end = Math.min(knots.length - 4, countBelow(knots, finer[finer.length - 1]));
  return { start, each: Array.from({ length: end - start }, (_, k) => refine(knots, start + k, finer)) };
}

function valuesAt(knots: Float64Array, x: number): Refinements {
  const span = Math.max(3, countBelow(knots, x) - 1);
  const each = [3, 2, 1, 0].map((k) => ({ first: 0, factors: [blossom(knots, span - k, knots[span], [x, x, x])] }));
  return { start: span - 3, each };
}

function combine(patch: Patch, inU: Refinements, inV: Refinements, columns: number, rows: number): Controls {
  const sums = new ControlSums(columns, rows);
  for (let j = 0; j < inV.each.length; j++) {
    const row = (inV.start + j) * (patch.knotsU.length - 4) + inU.start;
    for (let i = 0; i < inU.each.length; i++) sums.add(patch, row + i, inU.each[i], inV.each[j]);
  }
  return sums.controls();
}
