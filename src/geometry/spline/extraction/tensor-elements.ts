import { sharedCopy, sharedFloat64, sharedInt32, sharedUint32 } from '../../../base/shared-arrays';
import type { Basis, Elements, SplitTree } from '../elements';
import { pushBernsteinRow } from './bernstein-row';
import { knotLines } from './knot-lines';

interface Spans {
  readonly lines: Float64Array;
  /** Per span: its first function, how many it has, and the first one's row. */
  readonly firsts: number[];
  readonly counts: number[];
  readonly rows: number[];
}

export function tensorElements(basis: Basis): Elements {
  const { knotsU, knotsV, domain } = basis;
  const bernstein: number[] = [];
  const u = spansOf(knotsU, domain[0], domain[1], bernstein);
  const v = spansOf(knotsV, domain[2], domain[3], bernstein);
  const stride = knotsU.length - 4;
  const count = u.firsts.length * v.firsts.length;
  const total = ({ counts }: Spans): number => counts.reduce((a, b) => a + b);
  const [functions, rowsU, rowsV] = [0, 1, 2].map(() => sharedUint32(total(u) * total(v)));
  const boxes = sharedFloat64(4 * count);
  const starts = sharedUint32(count + 1);
  for (let j = 0, element = 0, entry = 0; j < v.firsts.length; j++) {
    for (let i = 0; i < u.firsts.length; i++) {
      boxes[4 * element] = u.lines[i];
      boxes[4 * element + 1] = u.lines[i + 1];
      boxes[4 * element + 2] = v.lines[j];
      boxes[4 * element + 3] = v.lines[j + 1];
      for (let b = 0; b < v.counts[j]; b++) {
        for (let a = 0; a < u.counts[i]; a++, entry++) {
          functions[entry] = (v.firsts[j] + b) * stride + u.firsts[i] + a;
          rowsU[entry] = u.rows[i] + a;
          rowsV[entry] = v.rows[j] + b;
        }
      }
      starts[++element] = entry;
    }
  }
  const functionCount = stride * (knotsV.length - 4);
  const tree = gridTree(u.lines, v.lines);
  return {
    basis,
    count,
    functionCount,
    boxes,
    starts,
    functions,
    rowsU,
    rowsV,
    bernstein: sharedCopy(bernstein),
    ...tree,
  };
}

function spansOf(knots: Float64Array, low: number, high: number, bernstein: number[]): Spans {
  const spans: Spans = { lines: knotLines(knots, low, high), firsts: [], counts: [], rows: [] };
  const { lines } = spans;
  const functions = knots.length - 4;
  for (let span = 0, first = 0; span < lines.length - 1; span++) {
    while (first < functions && knots[first + 4] <= lines[span]) first++;
    spans.firsts.push(first);
    spans.rows.push(bernstein.length / 4);
    let next = first;
    for (; next < functions && knots[next] <= lines[span]; next++) {
      pushBernsteinRow(bernstein, knots, next, lines[span], lines[span + 1]);
    }
    spans.counts.push(next - first);
  }
  return spans;
}

function gridTree(linesU: Float64Array, linesV: Float64Array): SplitTree {
  const [columns, rows] = [linesU.length - 1, linesV.length - 1];
  const cuts = sharedFloat64(2 * columns * rows - 1);
  const links = sharedInt32(cuts.length);
  let nodes = 1;
  const split = (node: number, i0: number, i1: number, j0: number, j1: number): void => {
    if (i1 - i0 === 1 && j1 - j0 === 1) {
      links[node] = -1 - (j0 * columns + i0);
      return;
    }
    const lower = nodes;
    nodes += 2;
    const axis = i1 - i0 >= j1 - j0 ? 0 : 1;
    const middle = axis ? (j0 + j1) >> 1 : (i0 + i1) >> 1;
    cuts[node] = (axis ? linesV : linesU)[middle];
    links[node] = 2 * lower + axis;
    split(lower, i0, axis ? i1 : middle, j0, axis ? middle : j1);
    split(lower + 1, axis ? i0 : middle, i1, axis ? middle : j0, j1);
  };
  split(0, 0, columns, 0, rows);
  return { cuts, links };
}
