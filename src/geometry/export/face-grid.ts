import type { Rectangle } from '../spline/spline';
import { breakLines, type Break } from './breaks';
import type { DataMask } from './data-mask';
import type { Axis } from './nurbs';
import { countBelow } from './refine-knots';

/** The domain, cut along every edge of a patch and of the data. A face is a connected part of one patch. */
export interface FaceGrid {
  readonly lines: readonly [u: Float64Array, v: Float64Array];
  readonly columns: number;
  readonly rows: number;
  /** [rows × columns]: each cell's face, or -1. */
  readonly faces: Int32Array;
  readonly patchOfFace: readonly number[];
  /** The corners, as j × (columns + 1) + i, at which a break ends. Faces are joined from there on. */
  readonly breakEnds: ReadonlySet<number>;
}

/** In data cells. A line of the data nearer than this to a patch's edge would leave a sliver, so the data grows. */
const SLIVER = 0.2;

export function faceGrid(boxes: readonly Rectangle[], breaks: readonly Break[], mask: DataMask): FaceGrid {
  const lines = [gridLines(boxes, breaks, mask, 0), gridLines(boxes, breaks, mask, 1)] as const;
  const [u, v] = lines;
  const [columns, rows] = [u.length - 1, v.length - 1];
  const kept = new Uint8Array(columns * rows);
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) kept[j * columns + i] = Number(mask.share(u[i], u[i + 1], v[j], v[j + 1]) > 0);
  }
  fillPinches(kept, columns);
  const faces = new Int32Array(kept.length).fill(-1);
  const patchOfFace: number[] = [];
  boxes.forEach((box, patch) => {
    const [i0, i1, j0, j1] = box.map((value, k) => countBelow(lines[k >> 1], value));
    const pending: number[] = [];
    const visit = (i: number, j: number): void => {
      if (i < i0 || i >= i1 || j < j0 || j >= j1 || !kept[j * columns + i] || faces[j * columns + i] >= 0) return;
      faces[j * columns + i] = patchOfFace.length;
      pending.push(j * columns + i);
    };
    for (let j = j0; j < j1; j++) {
      for (let i = i0; i < i1; i++) {
        visit(i, j);
        if (pending.length === 0) continue;
        for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
          const [a, b] = [cell % columns, Math.floor(cell / columns)];
          visit(a - 1, b);
          visit(a + 1, b);
          visit(a, b - 1);
          visit(a, b + 1);
        }
        patchOfFace.push(patch);
      }
    }
  });
  const ends = breaks.flatMap(({ axis, at, from, to }) => [from, to].map((end) => (axis ? [end, at] : [at, end])));
  const breakEnds = new Set(ends.map((end) => countBelow(v, end[1]) * (columns + 1) + countBelow(u, end[0])));
  return { lines, columns, rows, faces, patchOfFace, breakEnds };
}

function gridLines(boxes: readonly Rectangle[], breaks: readonly Break[], mask: DataMask, axis: Axis): Float64Array {
  const sides = boxes.flatMap((box) => box.slice(2 * axis, 2 * axis + 2));
  const edges = Float64Array.from(new Set([...sides, ...breakLines(breaks, axis)])).sort();
  const margin = SLIVER * (mask.line(axis, 1) - mask.line(axis, 0));
  const inner = Array.from({ length: mask.counts[axis] - 1 }, (_, cell) => mask.line(axis, cell + 1));
  const clear = inner.filter((line) => countBelow(edges, line - margin) === countBelow(edges, line + margin));
  return Float64Array.from([...edges, ...clear]).sort();
}

/** Two cells that meet only at a corner would make an outline touch itself, which CAD kernels refuse. */
function fillPinches(kept: Uint8Array, columns: number): void {
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (let at = 0; at + columns + 1 < kept.length; at++) {
      const up = at + columns;
      if (kept[at] === kept[at + 1] || kept[at] !== kept[up + 1] || kept[at + 1] !== kept[up]) continue;
      if ((at + 1) % columns === 0) continue;
      kept[at] = kept[at + 1] = 1;
      isChanged = true;
    }
  }
}
