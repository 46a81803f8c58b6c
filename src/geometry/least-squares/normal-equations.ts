import { inChunks, type Parallel } from '../../base/parallel';
import type { Workspace } from '../simd/simd';
import type { Elements } from '../spline/elements';
import type { ElementMoments } from './moments';
import { momentWidth } from './moments.kernel';
import type { Numbering } from './unknowns';

export interface Fairing {
  /**
   * Each element's bending counts as much as this many samples of weight 1: one number, or one per element. Bending is
   * the mean of f_ss² + 2 f_st² + f_tt², with the element's size as the unit. So it has no unit of its own, fades where
   * data is dense and rules where there is none. 0.001 is light and 1 is firm. The default is 0.
   */
  readonly fairing?: number | Float64Array;
  /** The same for the mean of f_s² + f_t². It keeps a surface from running off beyond its data, and flattens it. */
  readonly tension?: number | Float64Array;
  /** The length of one unit of u over that of v. With it, all directions bend alike; without, elements count as square. */
  readonly aspect?: number;
}

export interface Problem extends Fairing {
  readonly elements: Elements;
  readonly moments: ElementMoments;
  readonly numbering: Numbering;
}

/** The matrix is the workspace's own (assembly/least-squares/system.ts), with the ridge on its diagonal. */
export interface NormalEquations {
  /** How many entries its lower triangle has. */
  readonly entries: number;
  /** [size]: each unknown's pull towards its starting guess. */
  readonly ridge: Float64Array;
  /** [channels × size] */
  readonly sides: Float64Array;
}

const ELEMENTS_PER_TURN = 512;
const ROWS_PER_TURN = 4096;

export async function assemble(problem: Problem, workspace: Workspace, parallel: Parallel): Promise<NormalEquations> {
  const { simd, scratch } = workspace;
  const { elements, moments, numbering } = problem;
  const { channels } = moments;
  const { entries, most } = await layOut(elements, numbering, workspace, parallel);
  const [ridge, sides] = [scratch.float64(numbering.size).fill(0), scratch.float64(channels * numbering.size).fill(0)];
  const work = scratch.float64(21 * (most + 1) ** 2).byteOffset;
  const width = momentWidth(channels);
  const [sums, stiffness] = [scratch.float64(width * ELEMENTS_PER_TURN), scratch.float64(6 * ELEMENTS_PER_TURN)];
  simd.startAssembly(channels, sides.byteOffset, ridge.byteOffset, most, work);
  const addElements = (first: number, end: number): void => {
    sums.set(moments.sums.subarray(width * first, width * end));
    writeStiffness(problem, first, end, stiffness);
    simd.addElements(first, end, sums.byteOffset, stiffness.byteOffset);
  };
  await inChunks(parallel, elements.count, addElements, ELEMENTS_PER_TURN);
  simd.addRidge();
  scratch.freeFrom(work);
  return { entries, ridge, sides };
}

/** Makes a matrix of zeros wherever two unknowns share an element. `most` is the most entries that an element has. */
async function layOut(
  { count, starts, functions, rowsU, rowsV, bernstein }: Elements,
  { rows, size }: Numbering,
  { simd, scratch }: Workspace,
  parallel: Parallel,
): Promise<{ entries: number; most: number }> {
  simd.useElements(...[starts, functions, rowsU, rowsV, bernstein].map((array) => scratch.copy(array)));
  const rowOf = scratch.copy(rows);
  await inChunks(parallel, count, (first, end) => simd.sortEntries(first, end, rowOf), ROWS_PER_TURN);
  const { most, pairs } = countEntries(starts);
  const [rowStarts, firsts, seenIn] = [size + 1, size + 2, size].map((length) => scratch.uint32(length).fill(0));
  const homes = scratch.uint32(functions.length).byteOffset;
  const columns = scratch.uint32(pairs + size + 1).byteOffset;
  simd.useMatrix(size, rowStarts.byteOffset, columns, 0);
  simd.listHomes(count, firsts.byteOffset, homes);
  const lists = [firsts.byteOffset, homes, seenIn.byteOffset];
  await inChunks(parallel, size, (first, end) => simd.findColumns(first, end, ...lists), ROWS_PER_TURN);
  const entries = rowStarts[size];
  scratch.freeFrom(columns + 4 * entries);
  simd.useMatrix(size, rowStarts.byteOffset, columns, scratch.float64(entries).fill(0).byteOffset);
  return { entries, most };
}

function countEntries(starts: Uint32Array): { most: number; pairs: number } {
  let most = 0;
  let pairs = 0;
  for (let element = 1; element < starts.length; element++) {
    const entries = starts[element] - starts[element - 1];
    if (entries > most) most = entries;
    pairs += (entries * (entries - 1)) >> 1;
  }
  return { most, pairs };
}

function writeStiffness(problem: Problem, first: number, end: number, out: Float64Array): void {
  const { fairing = 0, tension = 0, aspect } = problem;
  const { boxes } = problem.elements;
  const { denominators } = problem.moments;
  for (let element = first, to = 0; element < end; element++, to += 6) {
    const bend = typeof fairing === 'number' ? fairing : fairing[element];
    const pull = typeof tension === 'number' ? tension : tension[element];
    const at = 4 * element;
    const shape = aspect ? (aspect * (boxes[at + 1] - boxes[at])) / (boxes[at + 3] - boxes[at + 2]) : 1;
    out[to] = bend / (shape * shape);
    out[to + 1] = 2 * bend;
    out[to + 2] = bend * shape * shape;
    out[to + 3] = pull / shape;
    out[to + 4] = pull * shape;
    out[to + 5] = Number(denominators !== undefined && denominators[16 * element] >= 0);
  }
}
