import { sharedCopy, sharedFloat64, sharedInt32, sharedUint32 } from '../../../base/shared-arrays';
import type { Basis, Elements } from '../elements';
import { pushBernsteinRow } from './bernstein-row';
import { knotLines, lineIndices } from './knot-lines';
import { splitByKnots, type Partition } from './split-by-knots';

/** The elements of functions that each have their own knots. */
export function localElements(basis: Basis): Elements {
  const { knotsU, knotsV, domain } = basis;
  const lines = [knotLines(knotsU, domain[0], domain[1]), knotLines(knotsV, domain[2], domain[3])];
  const indices = [lineIndices(knotsU, lines[0]), lineIndices(knotsV, lines[1])];
  const partition = splitByKnots(indices, [lines[0].length, lines[1].length]);
  const count = partition.boxes.length / 4;
  const boxes = sharedFloat64(4 * count);
  for (let at = 0; at < boxes.length; at++) boxes[at] = lines[(at >> 1) & 1][partition.boxes[at]];
  const links = sharedInt32(partition.links.length);
  links.set(partition.links);
  const cuts = sharedFloat64(links.length);
  for (let node = 0; node < links.length; node++) {
    if (links[node] >= 0) cuts[node] = lines[links[node] & 1][partition.cuts[node]];
  }
  const { starts, functions } = functionsByElement(partition, indices[0], indices[1]);
  const table: number[] = [];
  const rowsU = shareRows(knotsU, 0, { boxes, starts, functions }, table);
  const rowsV = shareRows(knotsV, 1, { boxes, starts, functions }, table);
  const [functionCount, bernstein] = [knotsU.length / 5, sharedCopy(table)];
  return { basis, count, functionCount, boxes, starts, functions, rowsU, rowsV, bernstein, cuts, links };
}

/** Hands the functions down the tree. Leaves are numbered in the order of this walk. */
function functionsByElement(
  { cuts, links, boxes }: Partition,
  u: Int32Array,
  v: Int32Array,
): Pick<Elements, 'starts' | 'functions'> {
  const starts = sharedUint32(boxes.length / 4 + 1);
  let found = new Uint32Array(5 * boxes.length);
  let stack = new Uint32Array(u.length);
  let [entries, all] = [0, 0];
  for (let at = 0; at < u.length; at += 5) if (u[at] < u[at + 4] && v[at] < v[at + 4]) stack[all++] = at / 5;
  // Each: a node, the node that it is a side of, and where that one's functions are on the stack.
  const pending = [0, -1, 0, all];
  while (pending.length > 0) {
    const top = pending.length - 4;
    const [node, parent, from, to] = [pending[top], pending[top + 1], pending[top + 2], pending[top + 3]];
    pending.length = top;
    if (2 * to > stack.length) stack = grown(stack, 2 * to);
    const knots = links[Math.max(parent, 0)] & 1 ? v : u;
    const isLower = parent < 0 || node === links[parent] >> 1;
    const cut = parent < 0 ? 2 ** 30 : cuts[parent];
    let end = to;
    for (let k = from; k < to; k++) {
      const candidate = stack[k];
      stack[end] = candidate;
      end += Number(isLower ? knots[5 * candidate] < cut : knots[5 * candidate + 4] > cut);
    }
    if (links[node] >= 0) {
      pending.push((links[node] >> 1) + 1, node, to, end, links[node] >> 1, node, to, end);
      continue;
    }
    if (entries + end - to > found.length) found = grown(found, entries + end - to);
    for (let k = to; k < end; k++) found[entries++] = stack[k];
    starts[-links[node]] = entries;
  }
  const functions = sharedUint32(entries);
  functions.set(found.subarray(0, entries));
  return { starts, functions };
}

function grown(values: Uint32Array, least: number): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(2 * least);
  larger.set(values);
  return larger;
}

function shareRows(
  knots: Float64Array,
  axis: number,
  { boxes, starts, functions }: Pick<Elements, 'boxes' | 'starts' | 'functions'>,
  table: number[],
): Uint32Array {
  const rows = sharedUint32(functions.length);
  const known = listPerKnotVector(knots);
  for (let element = 0; element < starts.length - 1; element++) {
    const from = boxes[4 * element + 2 * axis];
    const to = boxes[4 * element + 2 * axis + 1];
    for (let entry = starts[element]; entry < starts[element + 1]; entry++) {
      const list = known[functions[entry]];
      let at = 5;
      while (at < list.length && (list[at] !== from || list[at + 1] !== to)) at += 3;
      if (at === list.length) {
        list.push(from, to, table.length / 4);
        pushBernsteinRow(table, knots, 5 * functions[entry], from, to);
      }
      rows[entry] = list[at + 2];
    }
  }
  return rows;
}

/** One list for all functions with the same knots: those five knots, then each interval met so far and its row. */
function listPerKnotVector(knots: Float64Array): number[][] {
  const byMiddle = new Map<number, number[][]>();
  return Array.from({ length: knots.length / 5 }, (_, index) => {
    const at = 5 * index;
    const lists = byMiddle.get(knots[at + 2]) ?? [];
    for (const list of lists) {
      const isSame =
        list[0] === knots[at] && list[1] === knots[at + 1] && list[3] === knots[at + 3] && list[4] === knots[at + 4];
      if (isSame) return list;
    }
    lists.push([...knots.subarray(at, at + 5)]);
    byMiddle.set(knots[at + 2], lists);
    return lists[lists.length - 1];
  });
}
