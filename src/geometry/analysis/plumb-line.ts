import { sizeOf } from '../export/extent';
import { writeBezierPatch } from '../spline/bezier-patch';
import type { SplineEvaluator } from '../spline/evaluate';

export interface Hit {
  readonly u: number;
  readonly v: number;
  readonly z: number;
}

/** An element may fold over itself, so Newton's method starts from several places in it. */
const STARTS = [0.5, 0.1, 0.9];
const MOST_STEPS = 24;

/** Finds where vertical lines meet any spline, relative to its origin. */
export class PlumbLine {
  /** A binary tree of boxes [least x, greatest x, least y, greatest y]: node 1 is the root, and the leaves are the elements. */
  private readonly boxes: Float64Array;
  private readonly leaves: number;
  private readonly slack: number;
  private readonly folded = new Map<number, boolean>();

  constructor(private readonly evaluator: SplineEvaluator) {
    const { elements, spline } = evaluator;
    this.slack = 1e-11 * sizeOf([spline]) + 4 * Number.EPSILON * Math.max(...spline.origin.map(Math.abs));
    this.leaves = 2 ** Math.ceil(Math.log2(elements.count));
    const boxes = (this.boxes = new Float64Array(8 * this.leaves).map((_, at) => (at % 2 ? -Infinity : Infinity)));
    const patch = new Float64Array(32);
    for (let element = 0; element < elements.count; element++) {
      writeBezierPatch(elements, element, patch, 16);
      for (let axis = 0, at = 4 * (this.leaves + element); axis < 2; axis++, at += 2) {
        writeBezierPatch(elements, element, patch, 0, spline.points, 3, axis);
        for (let k = 0; k < 16; k++) {
          if (patch[16 + k] <= 0) continue;
          boxes[at] = Math.min(boxes[at], patch[k] / patch[16 + k] - this.slack);
          boxes[at + 1] = Math.max(boxes[at + 1], patch[k] / patch[16 + k] + this.slack);
        }
      }
    }
    for (let at = 4 * this.leaves - 1; at >= 4; at--) {
      const child = 2 * at - (at % 4);
      boxes[at] = (at % 2 ? Math.max : Math.min)(boxes[child], boxes[child + 4]);
    }
  }

  /** A place may come more than once. */
  hits(x: number, y: number): Hit[] {
    const { boxes, leaves } = this;
    const found: Hit[] = [];
    const pending = [1];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const at = 4 * node;
      if (!(x >= boxes[at] && x <= boxes[at + 1] && y >= boxes[at + 2] && y <= boxes[at + 3])) continue;
      if (node < leaves) pending.push(2 * node, 2 * node + 1);
      else this.search(node - leaves, x, y, found);
    }
    return found;
  }

  private search(element: number, x: number, y: number, found: Hit[]): void {
    for (const s of STARTS) {
      for (const t of STARTS) {
        const hit = this.solve(element, s, t, x, y);
        if (!hit) continue;
        found.push(hit);
        if (!this.isFolded(element)) return;
      }
    }
  }

  /** Whether it faces up in some places and down in others. */
  private isFolded(element: number): boolean {
    const { evaluator, folded } = this;
    const { du, dv } = evaluator;
    const known = folded.get(element);
    if (known !== undefined) return known;
    const [u0, u1, v0, v1] = evaluator.elements.boxes.subarray(4 * element, 4 * element + 4);
    const sides = Array.from({ length: 25 }, (_, k) => {
      evaluator.evaluateIn(element, u0 + ((k % 5) / 4) * (u1 - u0), v0 + (Math.floor(k / 5) / 4) * (v1 - v0), 1);
      return du[0] * dv[1] > du[1] * dv[0];
    });
    const isFolded = new Set(sides).size > 1;
    folded.set(element, isFolded);
    return isFolded;
  }

  private solve(element: number, s: number, t: number, x: number, y: number): Hit | undefined {
    const { evaluator } = this;
    const { point, du, dv } = evaluator;
    const { boxes } = evaluator.elements;
    const [u0, u1, v0, v1] = [
      boxes[4 * element],
      boxes[4 * element + 1],
      boxes[4 * element + 2],
      boxes[4 * element + 3],
    ];
    let [u, v] = [u0 + s * (u1 - u0), v0 + t * (v1 - v0)];
    for (let step = 0; step < MOST_STEPS && evaluator.evaluateIn(element, u, v, 1); step++) {
      const [dx, dy] = [x - point[0], y - point[1]];
      const area = du[0] * dv[1] - du[1] * dv[0];
      const [byU, byV] = area === 0 ? [0, 0] : [(dx * dv[1] - dy * dv[0]) / area, (dy * du[0] - dx * du[1]) / area];
      const [nextU, nextV] = [Math.max(u0, Math.min(u1, u + byU)), Math.max(v0, Math.min(v1, v + byV))];
      if (Math.max(Math.abs(dx), Math.abs(dy)) <= this.slack) {
        evaluator.evaluateIn(element, nextU, nextV);
        return { u: nextU, v: nextV, z: point[2] };
      }
      if (nextU === u && nextV === v) break;
      [u, v] = [nextU, nextV];
    }
    return undefined;
  }
}
