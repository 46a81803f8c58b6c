import type { Rectangle, Spline } from '../spline/spline';
import type { Axis } from './nurbs';
import { countBelow } from './refine-knots';

/** A line across which a T-spline may jump: parameter `axis` is `at`, and the other runs from `from` to `to`. */
export interface Break {
  readonly axis: Axis;
  readonly at: number;
  readonly from: number;
  to: number;
}

/** A function jumps where four of its knots coincide, all along its support. Pieces that touch are joined. */
export function breaksOf({ kind, knotsU, knotsV, domain }: Spline): Break[] {
  const pieces: Break[] = [];
  for (const axis of kind === 'tspline' ? ([0, 1] as const) : []) {
    const [own, other] = axis ? [knotsV, knotsU] : [knotsU, knotsV];
    for (let k = 0; k < own.length; k += 5) {
      if (own[k] !== own[k + 3] && own[k + 1] !== own[k + 4]) continue;
      const at = own[k + 2];
      const [from, to] = [Math.max(other[k], domain[2 - 2 * axis]), Math.min(other[k + 4], domain[3 - 2 * axis])];
      if (at > domain[2 * axis] && at < domain[2 * axis + 1] && from < to) pieces.push({ axis, at, from, to });
    }
  }
  const breaks: Break[] = [];
  for (const piece of pieces.sort((a, b) => a.axis - b.axis || a.at - b.at || a.from - b.from)) {
    const last = breaks.at(-1);
    if (last?.axis === piece.axis && last.at === piece.at && piece.from <= last.to)
      last.to = Math.max(last.to, piece.to);
    else breaks.push(piece);
  }
  return breaks;
}

/** The values of one parameter at which a break lies or ends. */
export function breakLines(breaks: readonly Break[], axis: Axis): number[] {
  return breaks.flatMap((each) => (each.axis === axis ? [each.at] : [each.from, each.to]));
}

/** Rectangles that tile the domain with no break inside any. Each in turn is made as large as it can be. */
export function betweenBreaks(breaks: readonly Break[], domain: Rectangle): Rectangle[] {
  const lines = ([0, 1] as const).map((axis) =>
    Float64Array.from(new Set([domain[2 * axis], domain[2 * axis + 1], ...breakLines(breaks, axis)])).sort(),
  );
  const [columns, rows] = [lines[0].length - 1, lines[1].length - 1];
  // Per cell: whether a break runs along its left side, and along its lower side.
  const walls = [new Uint8Array(columns * rows), new Uint8Array(columns * rows)];
  for (const { axis, at, from, to } of breaks) {
    const line = countBelow(lines[axis], at);
    for (let k = countBelow(lines[1 - axis], from); lines[1 - axis][k] < to; k++) {
      walls[axis][axis ? line * columns + k : k * columns + line] = 1;
    }
  }
  const taken = new Uint8Array(columns * rows);
  const boxes: Rectangle[] = [];
  for (let start = 0; start < taken.length; start++) {
    if (taken[start]) continue;
    const [left, bottom] = [start % columns, Math.floor(start / columns)];
    let [width, height] = [0, 0];
    for (let row = 0, most = columns - left; bottom + row < rows && most > 0; row++) {
      const first = start + row * columns;
      let free = 0;
      while (
        free < most &&
        !taken[first + free] &&
        !(free && walls[0][first + free]) &&
        !(row && walls[1][first + free])
      )
        free++;
      most = free;
      if (free * (row + 1) > width * height) [width, height] = [free, row + 1];
    }
    for (let row = 0; row < height; row++) taken.fill(1, start + row * columns, start + row * columns + width);
    boxes.push([lines[0][left], lines[0][left + width], lines[1][bottom], lines[1][bottom + height]]);
  }
  return boxes;
}
