import type { TMesh } from '../mesh/t-mesh';
import { NINTHS, TALLY_WIDTH } from './tally.kernel';

interface Tallied {
  /** Per element: its cell, and its `TALLY_WIDTH` sums. */
  readonly cells: Int32Array;
  readonly sums: Float64Array;
  /** As in `Runs`, and bounds on each one's heights. */
  readonly runs: Uint32Array;
  readonly ranges: Float64Array;
}

/** The residuals, summed over every node of a mesh. */
export class Tally {
  /** Per node: the least and the greatest height of its points. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** They only rank cells, so single precision will do, and a large mesh has many. The totals are exact. */
  private readonly sums: Float32Array;
  private readonly totals = new Float64Array(TALLY_WIDTH);

  constructor(mesh: TMesh, { cells, sums: perElement, runs, ranges }: Tallied) {
    const { totals } = this;
    const lows = (this.lows = new Float64Array(mesh.halves.length).fill(Infinity));
    const highs = (this.highs = new Float64Array(mesh.halves.length).fill(-Infinity));
    for (let run = 0; run < runs.length / 3; run++) {
      const cell = cells[runs[3 * run]];
      lows[cell] = Math.min(lows[cell], ranges[2 * run]);
      highs[cell] = Math.max(highs[cell], ranges[2 * run + 1]);
    }
    const sums = (this.sums = new Float32Array(TALLY_WIDTH * mesh.halves.length));
    for (let element = 0; element < cells.length; element++) {
      const to = TALLY_WIDTH * cells[element];
      for (let slot = 0, from = TALLY_WIDTH * element; slot < TALLY_WIDTH; slot++, from++) {
        sums[to + slot] += perElement[from];
        totals[slot] += perElement[from];
      }
    }
    for (let node = mesh.halves.length - 1; node >= 0; node--) {
      const lower = TALLY_WIDTH * mesh.halves[node];
      if (lower < 0) continue;
      lows[node] = Math.min(lows[mesh.halves[node]], lows[mesh.halves[node] + 1]);
      highs[node] = Math.max(highs[mesh.halves[node]], highs[mesh.halves[node] + 1]);
      for (let slot = 0; slot < NINTHS; slot++) {
        sums[TALLY_WIDTH * node + slot] = sums[lower + slot] + sums[lower + TALLY_WIDTH + slot];
      }
    }
  }

  /** For a node that is halved, only the slots before `NINTHS`. */
  of(node: number, slot: number): number {
    return this.sums[TALLY_WIDTH * node + slot];
  }

  total(slot: number): number {
    return this.totals[slot];
  }
}
