import { DataMask } from '../export/data-mask';
import { knotLines } from '../spline/extraction/knot-lines';
import { isMeshEdge } from '../spline/mesh-edge';
import type { Spline } from '../spline/spline';
import { elementsOf, type Sheet } from './sheets';

export interface SheetLines {
  /** [count × 4]: x0, y0, x1, y1 on the sheet. */
  readonly segments: number[];
  readonly pieces: number;
  /** Above 1 where a lattice is too fine to draw whole: only one line in this many is there. */
  readonly every: number;
}

const MOST_KNOT_LINES = 160;

/** The surfaces' knot lines or T-meshes. */
export function sheetLines({ kind, splines, box }: Sheet): SheetLines {
  const segments: number[] = [];
  const draw = (u0: number, v0: number, u1: number, v1: number): void => {
    const [x0, x1] = [u0, u1].map((u) => Math.max(0, Math.min(1, (u - box[0]) / (box[1] - box[0]))));
    const [y0, y1] = [v0, v1].map((v) => Math.max(0, Math.min(1, (v - box[2]) / (box[3] - box[2]))));
    segments.push(x0, y0, x1, y1);
  };
  let [pieces, every] = [0, 1];
  for (const spline of splines) {
    if (spline.kind === 'tspline') {
      pieces += drawElements(spline, kind === 'pixels', draw);
      continue;
    }
    const [u0, u1, v0, v1] = spline.domain;
    const [us, vs] = [knotLines(spline.knotsU, u0, u1), knotLines(spline.knotsV, v0, v1)];
    pieces += (us.length - 1) * (vs.length - 1);
    every = Math.ceil(Math.max(us.length, vs.length) / MOST_KNOT_LINES);
    for (let k = 0; k < us.length; k += every) draw(us[k], v0, us[k], v1);
    for (let k = 0; k < vs.length; k += every) draw(u0, vs[k], u1, vs[k]);
  }
  return { segments, pieces, every };
}

/** Edges that continue each other are drawn as one. Segments' domains overlap, so each keeps to its own data. */
function drawElements(
  spline: Spline,
  isSegment: boolean,
  draw: (u0: number, v0: number, u1: number, v1: number) => void,
): number {
  const elements = elementsOf(spline);
  const { boxes, count } = elements;
  const mask = new DataMask({ domain: spline.domain, support: isSegment ? spline.support : undefined });
  const lines = [new Map<number, number[][]>(), new Map<number, number[][]>()];
  for (let at = 0; at < boxes.length; at += 4) {
    if (mask.share(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]) === 0) continue;
    for (let side = 0; side < 4; side++) {
      if (!isMeshEdge(elements, at / 4, side)) continue;
      const [axis, place] = [side >> 1, boxes[at + side]];
      if (!lines[axis].has(place)) lines[axis].set(place, []);
      lines[axis].get(place)?.push([boxes[at + 2 - 2 * axis], boxes[at + 3 - 2 * axis]]);
    }
  }
  for (const axis of [0, 1]) {
    for (const [place, ranges] of lines[axis]) {
      for (const [from, to] of joined(ranges)) {
        if (axis) draw(from, place, to, place);
        else draw(place, from, place, to);
      }
    }
  }
  return count;
}

function joined(ranges: number[][]): number[][] {
  const runs: number[][] = [];
  for (const range of ranges.sort(([a], [b]) => a - b)) {
    const last = runs.at(-1);
    if (last && range[0] <= last[1]) last[1] = Math.max(last[1], range[1]);
    else runs.push(range);
  }
  return runs;
}
