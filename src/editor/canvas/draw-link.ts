import { FRAME, type Point, type Rect } from './geometry';
import { paint, type Context, type Paint } from './pen';

const LEAD = 14;
const TURN = 12;

/** A curve; or, for a link that runs back to a new row, a path along `lane`, the gap between the rows. */
export function drawLink(context: Context, [ax, ay]: Point, [bx, by]: Point, how: Paint, lane?: number): void {
  paint(context, how, () => {
    context.moveTo(ax, ay);
    if (lane === undefined) {
      const pull = Math.max(18, Math.min(Math.abs(bx - ax) / 2 + Math.abs(by - ay) / 12, 140));
      return context.bezierCurveTo(ax + pull, ay, bx - pull, by, bx, by);
    }
    const [out, back] = [ax + LEAD + TURN / 2, bx - LEAD - TURN];
    const corners = [[ax, ay], [out, ay], [out, lane], [back, lane], [back, by], [bx, by]]; // prettier-ignore
    for (let i = 1; i < corners.length - 1; i++) {
      const legs = [i - 1, i + 1].map((j) => Math.hypot(corners[j][0] - corners[i][0], corners[j][1] - corners[i][1]));
      const [[x, y], [nextX, nextY]] = [corners[i], corners[i + 1]];
      context.arcTo(x, y, nextX, nextY, Math.min(TURN, legs[0] / 2, legs[1] / 2));
    }
    context.lineTo(bx, by);
  });
}

/** A stroke that is plain at its two ends and all but gone between them. */
export function fading(context: Context, from: Point, to: Point, colour: string): CanvasGradient {
  const gradient = context.createLinearGradient(...from, ...to);
  const end = Math.min(0.3, 50 / Math.hypot(to[0] - from[0], to[1] - from[1]));
  for (const at of [0, end, 1 - end, 1])
    gradient.addColorStop(at, `${colour.slice(0, 7)}${at % 1 === 0 ? 'b0' : '1c'}`);
  return gradient;
}

/** The middle of the free band nearest to the target, on the side that the link comes from. */
export function laneBetween(source: Rect, target: Rect, obstacles: readonly Rect[]): number {
  const [left, right] = [target[0] - LEAD, source[0] + source[2] + LEAD];
  const bands = obstacles.filter(([x, , width]) => x < right && x + width > left).map(([, y, , h]) => [y, y + h]);
  const isFree = (y: number): boolean => bands.every(([top, bottom]) => y < top - 6 || y > bottom + 6);
  const step = source[1] + source[3] < target[1] ? -2 : 2;
  let y = step < 0 ? target[1] : target[1] + target[3];
  for (let tries = 0; tries < 500 && !isFree(y); tries++) y += step;
  let depth = 0;
  while (depth < FRAME.side && isFree(y + Math.sign(step) * (depth + 2))) depth += 2;
  return y + (Math.sign(step) * depth) / 2;
}
