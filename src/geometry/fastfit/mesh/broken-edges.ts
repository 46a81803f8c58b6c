import { inChunks, type Parallel } from '../../../base/parallel';
import { isSlope, nextFilled, REACH } from '../sheet/cross-line';
import { cellsAt, limitAt } from '../sheet/sheet';
import { patchAt, type Patches } from '../split/bezier-split';
import { JUMP } from '../split/jump';
import { edgeAt, type Edge, type TMesh } from './t-mesh';

const MOST_PROBES = 12;
/** The share of an edge along which its two sides must be apart. */
const LEAST_SHARE = 0.3;
/** Across a hole the patches are guesses, and each this many cells of it allow them one more jump's worth. */
const CELLS_PER_JUMP = 12;

/** The paper's FindKnotMultiplicity. [edges]: 1 where the data jumps. `patchOf` gives each face's patch. */
export async function findBrokenEdges(
  patches: Patches,
  mesh: TMesh,
  patchOf: Int32Array,
  parallel: Parallel,
): Promise<Uint8Array> {
  const judge = new EdgeJudge(patches, mesh, patchOf);
  const broken = new Uint8Array(mesh.edges.length / 2);
  const visit = (start: number, end: number): void => {
    for (let edge = start; edge < end; edge++) broken[edge] = Number(judge.isBroken(edge));
  };
  await inChunks(parallel, broken.length, visit, 4096);
  return broken;
}

class EdgeJudge {
  constructor(
    private readonly patches: Patches,
    private readonly mesh: TMesh,
    private readonly patchOf: Int32Array,
  ) {}

  isBroken(index: number): boolean {
    const { mesh, patchOf } = this;
    const { errors, boxes, sheet } = this.patches;
    const before = patchOf[mesh.edges[2 * index]];
    const after = patchOf[mesh.edges[2 * index + 1]];
    if (before === after || errors[before] < 0) return false;
    const edge = edgeAt(mesh, index);
    const { axis, line, from, to } = edge;
    const backward = line - boxes[4 * before + 2 * axis];
    // A patch without points is looked across.
    const forward = errors[after] >= 0 ? boxes[4 * after + 2 * axis + 1] - line : REACH;
    const stride = axis ? mesh.columns : 1;
    const step = Math.ceil((to - from) / MOST_PROBES);
    let probes = 0;
    let jumps = 0;
    for (let place = from + (step >> 1); place < to; place += step) {
      const cell = axis ? line * mesh.columns + place : place * mesh.columns + line;
      const behind = nextFilled(sheet, cell, axis, -1, backward);
      const ahead = nextFilled(sheet, cell - stride, axis, 1, forward);
      if (behind < 0 || ahead < 0) continue;
      probes++;
      jumps += Number(this.jumps(behind, ahead) && !isSlope(sheet, behind, ahead, axis));
    }
    if (probes > 0 || errors[after] < 0) return jumps > LEAST_SHARE * probes;
    // The edge lies in a hole that no row or column crosses, as at the corner of a shadow.
    const [behind, ahead] = [this.nearestFilled(before, edge), this.nearestFilled(after, edge)];
    return behind >= 0 && ahead >= 0 && this.jumps(behind, ahead);
  }

  /**
   * Both the points of two cells must be apart, and their patches between them. The points alone would be on any steep
   * slope, and the patches alone wherever they have few points.
   */
  private jumps(one: number, other: number): boolean {
    const { patches, patchOf } = this;
    const { columns, starts, points } = patches.sheet;
    const p = 3 * starts[one];
    const q = 3 * starts[other];
    const z = Math.min(points[p + 2], points[q + 2]);
    let apart = 0;
    for (let k = 0; k < 3; k++) apart += (points[q + k] - points[p + k]) ** 2;
    if (apart <= (JUMP * limitAt(patches.jumpLimit, z)) ** 2) return false;
    const before = patchOf[this.mesh.faceOf[one]];
    const after = patchOf[this.mesh.faceOf[other]];
    const [a0, b0, a1, b1] = [one % columns, (one / columns) | 0, other % columns, (other / columns) | 0];
    const misfit = Math.max(patches.errors[before], patches.errors[after]) * limitAt(patches.limit, z);
    const hole = Math.abs(a1 - a0) + Math.abs(b1 - b0) - 1;
    const least = JUMP * Math.max(misfit, limitAt(patches.jumpLimit, z)) * (1 + hole / CELLS_PER_JUMP);
    const [a, b] = [(a0 + a1 + 1) / 2, (b0 + b1 + 1) / 2];
    let gap = 0;
    let agreed = 0;
    for (let k = 0; k < 3; k++) {
      const part = patchAt(patches, after, k, a, b) - patchAt(patches, before, k, a, b);
      gap += part * part;
      agreed += part * (points[q + k] - points[p + k]);
    }
    return gap > least * least && agreed > least * Math.sqrt(gap);
  }

  /** The patch's cell with a point that is nearest to the middle of the edge, and within reach; or -1. */
  private nearestFilled(patch: number, { axis, line, from, to }: Edge): number {
    const { columns, starts } = this.patches.sheet;
    const [a0, a1, b0, b1] = cellsAt(this.patches.boxes, patch);
    const [a, b] = axis ? [(from + to) >> 1, line] : [line, (from + to) >> 1];
    let nearest = -1;
    let least = REACH;
    for (let row = Math.max(b0, b - REACH); row < Math.min(b1, b + REACH); row++) {
      for (let column = Math.max(a0, a - REACH); column < Math.min(a1, a + REACH); column++) {
        const cell = row * columns + column;
        const distance = Math.abs(column - a) + Math.abs(row - b);
        if (starts[cell + 1] === starts[cell] || distance >= least) continue;
        nearest = cell;
        least = distance;
      }
    }
    return nearest;
  }
}
