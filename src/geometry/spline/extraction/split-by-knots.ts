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
  const inside = Array.from({ length: segments.length / 4 }, (_, i) => 4 * i);
  const pending = [{ node: 0, box: [0, lineCounts[0] - 1, 0, lineCounts[1] - 1], inside }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { node, box } = part;
    if (part.inside.length === 0) {
      links[node] = -1 - boxes.length / 4;
      boxes.push(box[0], box[1], box[2], box[3]);
      continue;
    }
    const best = bestCut(segments, part.inside, box);
    const axis = segments[best];
    const cut = segments[best + 1];
    const lower = { node: links.length, box: box.slice(), inside: [] as number[] };
    const upper = { node: links.length + 1, box: box.slice(), inside: [] as number[] };
    lower.box[2 * axis + 1] = upper.box[2 * axis] = cuts[node] = cut;
    links[node] = 2 * lower.node + axis;
    links.push(0, 0);
    cuts.push(0, 0);
    for (const at of part.inside) {
      const isParallel = segments[at] === axis;
      if (segments[at + (isParallel ? 1 : 2)] < cut) lower.inside.push(at);
      if (segments[at + (isParallel ? 1 : 3)] > cut) upper.inside.push(at);
    }
    pending.push(upper, lower);
  }
  return partition;
}

/** Every function draws its five knot lines across its support. Pieces that touch are joined. */
function pushSegments(
  segments: Segments,
  axis: number,
  knots: readonly Int32Array[],
  lineCounts: readonly number[],
): void {
  const [own, other] = [knots[axis], knots[1 - axis]];
  const byStart = Array.from({ length: lineCounts[1 - axis] }, (): number[] => []);
  for (let at = 0; at < own.length; at += 5) {
    if (own[at] < own[at + 4] && other[at] < other[at + 4]) byStart[other[at]].push(at);
  }
  const latest = new Int32Array(lineCounts[axis]).fill(-1);
  for (const at of byStart.flat()) {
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

/** The segment that crosses most of the box, and of those the one that leaves the most even parts. */
function bestCut(segments: Segments, inside: number[], box: number[]): number {
  let best = 0;
  let bestShare = 0;
  let bestRoom = 0;
  for (const at of inside) {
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
