import { inChunks, type Parallel } from '../../../base/parallel';
import { limitAt } from '../sheet/sheet';
import { patchAt, type Patches } from '../split/bezier-split';
import { JUMP } from '../split/jump';
import { edgeAt, type TMesh } from './t-mesh';

/** How many cells from an edge its boundary points may be. */
const REACH = 16;
const MOST_PROBES = 12;
/** The share of an edge along which its two sides must be apart. */
const LEAST_SHARE = 0.3;

/** [edges]: 1 where the data jumps. `patchOf` gives each face's patch. */
export async function findBrokenEdges(
  patches: Patches,
  mesh: TMesh,
  patchOf: Int32Array,
  parallel: Parallel,
): Promise<Uint8Array> {
  const broken = new Uint8Array(mesh.edges.length / 2);
  await inChunks(parallel, broken.length, (start, end) => {
    for (let edge = start; edge < end; edge++) {
      broken[edge] = Number(isBroken(patches, mesh, patchOf, edge));
    }
  });
  return broken;
}

/**
 * Both the two patches and their boundary points must be apart. The points alone would be on any steep slope, and the
 * patches alone wherever they have few points.
 */
function isBroken(patches: Patches, mesh: TMesh, patchOf: Int32Array, edge: number): boolean {
  const { errors, boxes, sheet } = patches;
  const before = patchOf[mesh.edges[2 * edge]];
  const next = patchOf[mesh.edges[2 * edge + 1]];
  if (before === next || errors[before] < 0) return false;
  const { points, starts } = sheet;
  const { axis, line, from, to } = edgeAt(mesh, edge);
  const backward = line - boxes[4 * before + 2 * axis];
  // A patch without points is looked across.
  const forward = (errors[next] >= 0 ? boxes[4 * next + 2 * axis + 1] : axis ? sheet.rows : sheet.columns) - line;
  const stride = axis ? sheet.columns : 1;
  const step = Math.ceil((to - from) / MOST_PROBES);
  let probes = 0;
  let jumps = 0;
  for (let place = from + (step >> 1); place < to; place += step) {
    const cell = axis ? line * sheet.columns + place : place * sheet.columns + line;
    const behind = filledCell(starts, cell - stride, -stride, backward);
    const ahead = filledCell(starts, cell, stride, forward);
    if (behind < 0 || ahead < 0) continue;
    probes++;
    const p = 3 * starts[behind];
    const q = 3 * starts[ahead];
    const after = patchOf[mesh.faceOf[ahead]];
    const z = Math.min(points[p + 2], points[q + 2]);
    const misfit = Math.max(errors[before], errors[after]) * limitAt(patches.limit, z);
    const least = JUMP * Math.max(misfit, limitAt(patches.jumpLimit, z));
    let [apart, gap, agreed] = [0, 0, 0];
    for (let k = 0; k < 3; k++) apart += (points[q + k] - points[p + k]) ** 2;
    if (apart <= least * least) continue;
    const [a, b] = axis ? [place + 0.5, line] : [line, place + 0.5];
    for (let k = 0; k < 3; k++) {
      const part = patchAt(patches, after, k, a, b) - patchAt(patches, before, k, a, b);
      gap += part * part;
      agreed += part * (points[q + k] - points[p + k]);
    }
    jumps += Number(gap > least * least && agreed > least * Math.sqrt(gap));
  }
  return jumps > LEAST_SHARE * probes;
}

function filledCell(starts: Uint32Array, first: number, stride: number, cells: number): number {
  for (let k = 0, cell = first; k < Math.min(REACH, cells); k++, cell += stride) {
    if (starts[cell + 1] > starts[cell]) return cell;
  }
  return -1;
}
