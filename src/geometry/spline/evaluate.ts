import { dot4, isOne, writeBernstein, writeBezierPatch } from './bezier-patch';
import { extractElements, findElement, type Elements } from './elements';
import type { Spline } from './spline';

/** How many derivatives are wanted. */
export type Order = 0 | 1 | 2;

const MOST_KEPT_PATCHES = 16_384;
/** Where all functions vanish on an element's edge, the surface there is its limit from inside. */
const INWARDS = 1e-9;

/**
 * Evaluates a spline, relative to its `origin`. Make one and ask it many times: each answer replaces the last.
 *
 *     const evaluator = new SplineEvaluator(spline);
 *     evaluator.evaluate(u, v, 1);
 *     const { point, du, dv } = evaluator;
 *
 * In a kernel, pass `elements` that were extracted once.
 */
export class SplineEvaluator {
  readonly point = new Float64Array(3);
  readonly du = new Float64Array(3);
  readonly dv = new Float64Array(3);
  readonly duu = new Float64Array(3);
  readonly duv = new Float64Array(3);
  readonly dvv = new Float64Array(3);
  /** The element of the last answer. */
  element = 0;
  /** Per slot, the patches of x, y, z and the functions' sum. */
  private readonly patches: Float64Array;
  private readonly held: Int32Array;
  private readonly isPolynomial: Uint8Array;
  private readonly alongU = new Float64Array(12);
  private readonly alongV = new Float64Array(12);
  private readonly rows = new Float64Array(12);
  /** Each a value, then its derivatives by u, v, uu, uv and vv. */
  private readonly sum = new Float64Array(6);
  private readonly top = new Float64Array(6);

  constructor(
    readonly spline: Spline,
    readonly elements: Elements = extractElements(spline),
  ) {
    const slots = Math.min(MOST_KEPT_PATCHES, elements.count);
    this.patches = new Float64Array(64 * slots);
    this.held = new Int32Array(slots).fill(-1);
    this.isPolynomial = new Uint8Array(slots);
  }

  /**
   * Parameters outside the domain are moved to its edge, or wrapped round in a closed direction.
   * False, with zeros for an answer, where no function reaches.
   */
  evaluate(u: number, v: number, order: Order = 0): boolean {
    const { domain, closedU } = this.spline;
    if (closedU && (u < domain[0] || u > domain[1])) {
      u -= (domain[1] - domain[0]) * Math.floor((u - domain[0]) / (domain[1] - domain[0]));
    }
    const { boxes } = this.elements;
    const at = 4 * this.element;
    const isSame = u >= boxes[at] && u < boxes[at + 1] && v >= boxes[at + 2] && v < boxes[at + 3];
    return this.evaluateIn(isSame ? this.element : findElement(this.elements, u, v), u, v, order);
  }

  /** On a given element, edges included: this tells the two sides of a crease or a break apart. */
  evaluateIn(element: number, u: number, v: number, order: Order = 0): boolean {
    this.element = element;
    const slot = this.slotOf(element);
    if (this.setBasis(slot, u, v, order, 0) || this.setBasis(slot, u, v, order, INWARDS)) {
      for (let axis = 0; axis < 3; axis++) this.divide(64 * slot + 16 * axis, axis, order);
      return true;
    }
    for (const answer of [this.point, this.du, this.dv, this.duu, this.duv, this.dvv]) answer.fill(0);
    return false;
  }

  private slotOf(element: number): number {
    const slot = element % this.held.length;
    if (this.held[slot] !== element) {
      const { elements, patches } = this;
      for (let axis = 0; axis < 3; axis++) {
        writeBezierPatch(elements, element, patches, 64 * slot + 16 * axis, this.spline.points, 3, axis);
      }
      writeBezierPatch(elements, element, patches, 64 * slot + 48);
      this.isPolynomial[slot] = Number(isOne(patches, 64 * slot + 48));
      this.held[slot] = element;
    }
    return slot;
  }

  private setBasis(slot: number, u: number, v: number, order: Order, margin: number): boolean {
    const { boxes } = this.elements;
    const { sum } = this;
    const at = 4 * this.element;
    const width = boxes[at + 1] - boxes[at];
    const height = boxes[at + 3] - boxes[at + 2];
    writeBernstein(Math.max(margin, Math.min(1 - margin, (u - boxes[at]) / width)), width, this.alongU);
    writeBernstein(Math.max(margin, Math.min(1 - margin, (v - boxes[at + 2]) / height)), height, this.alongV);
    if (this.isPolynomial[slot]) {
      sum[0] = 1;
      sum[1] = sum[2] = sum[3] = sum[4] = sum[5] = 0;
    } else this.differentiate(64 * slot + 48, order, sum);
    return sum[0] > 0;
  }

  private differentiate(patch: number, order: Order, out: Float64Array): void {
    const { patches, alongU, alongV, rows } = this;
    for (let k = 0; k < 4 * order + 4; k++) rows[k] = dot4(patches, patch + 4 * (k & 3), alongU, k & 12);
    out[0] = dot4(rows, 0, alongV, 0);
    if (order < 1) return;
    out[1] = dot4(rows, 4, alongV, 0);
    out[2] = dot4(rows, 0, alongV, 4);
    if (order < 2) return;
    out[3] = dot4(rows, 8, alongV, 0);
    out[4] = dot4(rows, 4, alongV, 4);
    out[5] = dot4(rows, 0, alongV, 8);
  }

  /** The quotient rule. */
  private divide(patch: number, axis: number, order: Order): void {
    const { top, sum } = this;
    this.differentiate(patch, order, top);
    const inverse = 1 / sum[0];
    const value = (this.point[axis] = top[0] * inverse);
    if (order < 1) return;
    const byU = (this.du[axis] = (top[1] - value * sum[1]) * inverse);
    const byV = (this.dv[axis] = (top[2] - value * sum[2]) * inverse);
    if (order < 2) return;
    this.duu[axis] = (top[3] - 2 * byU * sum[1] - value * sum[3]) * inverse;
    this.duv[axis] = (top[4] - byU * sum[2] - byV * sum[1] - value * sum[4]) * inverse;
    this.dvv[axis] = (top[5] - 2 * byV * sum[2] - value * sum[5]) * inverse;
  }
}
