/** Everything here is in indices of knot lines. */
export interface Partition {
  /** As in `SplitTree`. */
  readonly cuts: number[];
  readonly links: number[];
  /** [count × 4]: u0, u1, v0, v1 */
  readonly boxes: number[];
}

/** [count × 4]: the axis that a piece of a knot line cuts, its place there, and its two ends on the other axis. */
type Segments = number[];

/**
 * Cuts the domain until no function's knot line runs through a part. Lines that cross a part from side to side go
 * first, so a mesh that came from repeated halving is not cut anywhere that it has no line.
 */
export function splitByKnots(knots: readonly Int32Array[], lineCounts: readonly number[]): Partition {
  const segments: Segments = [];
  for (const axis of [0, 1]) pushSegments(segments, axis, knots, lineCounts);
  const partition: Partition = { cuts: [0], links: [0], boxes: [] };
  const { cuts, links, boxes } = partition;
  // The segments inside each part that is waiting lie on one stack.
  const stack = Array.from({ length: segments.length / 4 }, (_, i) => 4 * i);
  // Each: a node, its box, and where the segments of the part that it was cut from are on the stack.
  const pending = [0, 0, lineCounts[0] - 1, 0, lineCounts[1] - 1, 0, stack.length];
  const box = new Int32Array(4);
  for (let top = 0; top >= 0; top -= 7) {
    const node = pending[top];
    for (let side = 0; side < 4; side++) box[side] = pending[top + 1 + side];
    const first = pending[top + 6];
    const end = keepInside(segments, stack, pending[top + 5], first, box);
    if (end === first) {
      links[node] = -1 - boxes.length / 4;
      boxes.push(box[0], box[1], box[2], box[3]);
      continue;
    }
    const best = bestCut(segments, stack, first, end, box);
    const axis = segments[best];
    cuts[node] = segments[best + 1];
    links[node] = 2 * links.length + axis;
    for (let half = 1; half >= 0; half--, top += 7) {
      pending[top] = links.length + half;
      for (let side = 0; side < 4; side++)
        pending[top + 1 + side] = side === 2 * axis + 1 - half ? cuts[node] : box[side];
      pending[top + 5] = first;
      pending[top + 6] = end;
    }
    links.push(0, 0);
    cuts.push(0, 0);
  }
  return partition;
}

/** Puts those of a stretch of the stack that run through the box right after it, and returns where they end. */
function keepInside(segments: Segments, stack: number[], from: number, to: number, box: Int32Array): number {
  let end = to;
  for (let k = from; k < to; k++) {
    const at = stack[k];
    const own = 2 * segments[at];
    const place = segments[at + 1];
    const crosses = place > box[own] && place < box[own + 1];
    if (crosses && segments[at + 2] < box[3 - own] && segments[at + 3] > box[2 - own]) stack[end++] = at;
  }
  return end;
}

/** Every function draws its five knot lines across its support. Pieces that touch are joined. */
function pushSegments(
  segments: Segments,
  axis: number,
  knots: readonly Int32Array[],
  lineCounts: readonly number[],
): void {
  const [own, other] = [knots[axis], knots[1 - axis]];
  const latest = new Int32Array(lineCounts[axis]).fill(-1);
  for (const at of byFirstLine(other, lineCounts[1 - axis])) {
    if (own[at] === own[at + 4] || other[at] === other[at + 4]) continue;
    for (let k = 0; k < 5; k++) {
      const line = own[at + k];
      if (line === 0 || line === lineCounts[axis] - 1) continue;
      const open = latest[line];
      if (open >= 0 && segments[open + 3] >= other[at]) {
        segments[open + 3] = Math.max(segments[open + 3], other[at + 4]);
      } else {
        latest[line] = segments.length;
        segments.push(axis, line, other[at], other[at + 4]);
      }
    }
  }
}

/** Where each function's knots are, in the order of their first ones: a stable counting sort. */
function byFirstLine(knots: Int32Array, lines: number): Int32Array {
  const next = new Int32Array(lines + 1);
  for (let at = 0; at < knots.length; at += 5) next[knots[at] + 1]++;
  for (let line = 0; line < lines; line++) next[line + 1] += next[line];
  const order = new Int32Array(knots.length / 5);
  for (let at = 0; at < knots.length; at += 5) order[next[knots[at]]++] = at;
  return order;
}

/** The segment that crosses most of the box, and of those the one that leaves the most even parts. */
function bestCut(segments: Segments, stack: number[], first: number, end: number, box: Int32Array): number {
  let best = 0;
  let bestShare = 0;
  let bestRoom = 0;
  for (let k = first; k < end; k++) {
    const at = stack[k];
    const own = 2 * segments[at];
    const from = box[2 - own];
    const to = box[3 - own];
    const share = (Math.min(to, segments[at + 3]) - Math.max(from, segments[at + 2])) / (to - from);
    const room = Math.min(segments[at + 1] - box[own], box[own + 1] - segments[at + 1]);
    if (share > bestShare || (share === bestShare && room > bestRoom)) {
      best = at;
      bestShare = share;
      bestRoom = room;
    }
  }
  return best;
}
