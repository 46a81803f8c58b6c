import type { Parallel } from '../../base/parallel';
import { formatNumber } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { SplineEvaluator } from '../spline/evaluate';
import { forEachCell, type CellVisitor } from './cells';
import type { DataMask } from './data-mask';
import type { Axis } from './nurbs';

const MOST_CELLS = 4_000_000;
/** The second derivatives are sampled, and may be this much larger in between. */
const MARGIN = 1.15;
/** Of an element's side. A rational surface may bend without limit where its functions vanish. */
const SMALLEST_CELL = 2 ** -12;

/**
 * [count × 5]: an element, then u0, u1, v0 and v1 of a rectangle in it. Any triangle with its corners on the surface
 * within one of these is within `chord` of it.
 */
export async function chordCells(
  evaluator: SplineEvaluator,
  mask: DataMask,
  chord: number,
  parallel: Parallel,
): Promise<number[]> {
  const tooMany = (): UserError =>
    new UserError(
      `A chord tolerance of ${formatNumber(chord)} needs over 8 million triangles. Raise "chord", or leave it at auto.`,
    );
  if (totalSag(evaluator, mask) / chord > MOST_CELLS) throw tooMany();
  const { boxes } = evaluator.elements;
  const cells: number[] = [];
  const sags = new Float64Array(3);
  const split: CellVisitor<Axis | undefined> = (element, u0, u1, v0, v1) => {
    if (writeSags(evaluator, element, u0, u1, v0, v1, sags) <= chord) return undefined;
    const shareU = (u1 - u0) / (boxes[4 * element + 1] - boxes[4 * element]);
    const shareV = (v1 - v0) / (boxes[4 * element + 3] - boxes[4 * element + 2]);
    // Halving either way halves the twist's part, so where that rules, the cells stay square.
    const alongU = sags[1] > 2 * (sags[0] + sags[2]) ? shareU >= shareV : sags[0] >= sags[2];
    return (alongU ? shareU : shareV) < SMALLEST_CELL ? undefined : alongU ? 0 : 1;
  };
  const visit: CellVisitor<void> = (element, u0, u1, v0, v1) => {
    if (!evaluator.evaluateIn(element, (u0 + u1) / 2, (v0 + v1) / 2)) return;
    if (cells.push(element, u0, u1, v0, v1) > 5 * (MOST_CELLS + evaluator.elements.count)) throw tooMany();
  };
  await forEachCell(evaluator.elements, mask, { split, visit }, parallel);
  return cells;
}

/** The cells needed are about this number divided by the chord tolerance. It is estimated from some elements. */
export function totalSag(evaluator: SplineEvaluator, mask: DataMask): number {
  const { boxes, count } = evaluator.elements;
  const stride = Math.max(1, count / 4999);
  const sags = new Float64Array(3);
  let total = 0;
  for (let place = 0; place < count; place += stride) {
    const element = Math.floor(place);
    const [u0, u1, v0, v1] = boxes.subarray(4 * element, 4 * element + 4);
    const [du, dv] = [(u1 - u0) / 4, (v1 - v0) / 4];
    total += 4 * mask.share(u0, u1, v0, v1) * writeSags(evaluator, element, u0 + du, u1 - du, v0 + dv, v1 - dv, sags);
  }
  return total * stride;
}

/** Linear interpolation over w × h errs by at most (w²|Suu| + 2wh|Suv| + h²|Svv|) ÷ 8. These are the three terms. */
function writeSags(
  evaluator: SplineEvaluator,
  element: number,
  u0: number,
  u1: number,
  v0: number,
  v1: number,
  sags: Float64Array,
): number {
  const { duu, duv, dvv } = evaluator;
  const [width, height] = [u1 - u0, v1 - v0];
  let [uu, uv, vv] = [0, 0, 0];
  for (let k = 0; k < 9; k++) {
    evaluator.evaluateIn(element, u0 + (width * (k % 3)) / 2, v0 + (height * Math.floor(k / 3)) / 2, 2);
    uu = Math.max(uu, duu[0] ** 2 + duu[1] ** 2 + duu[2] ** 2);
    uv = Math.max(uv, duv[0] ** 2 + duv[1] ** 2 + duv[2] ** 2);
    vv = Math.max(vv, dvv[0] ** 2 + dvv[1] ** 2 + dvv[2] ** 2);
  }
  sags[0] = width * width * Math.sqrt(uu);
  sags[1] = 2 * width * height * Math.sqrt(uv);
  sags[2] = height * height * Math.sqrt(vv);
  return (MARGIN * (sags[0] + sags[1] + sags[2])) / 8;
}
