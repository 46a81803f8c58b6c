import type { Tally } from './tally';
import { NINTHS, OUTSIDE, PAIR_PRODUCTS, PAIRS, POINTS, SQUARES } from './tally.kernel';

/** An analysis of variance, with the ninths of a cell as its groups. */
interface Spread {
  readonly ninths: number;
  readonly between: number;
  readonly within: number;
  readonly freedoms: number;
}

/**
 * The part of a cell's squared residuals, in tolerances, that is shape and not noise; 0 where chance could give it.
 * Wide shapes show in the means of the cell's ninths, and narrow ones in neighbours that are outside together.
 */
export function shapeIn(tally: Tally, cell: number): number {
  const pairsByChance = tally.of(cell, OUTSIDE) ** 2 / (2 * tally.of(cell, POINTS));
  const isNarrow = tally.of(cell, PAIRS) >= 1 + pairsByChance + 4 * Math.sqrt(pairsByChance);
  return Math.max(beyondChance(spreadIn(tally, cell)), isNarrow ? tally.of(cell, PAIR_PRODUCTS) : 0);
}

/** The same for what sets the residuals of two scans on one mesh apart. */
export function differenceIn(a: Tally, b: Tally, cell: number): number {
  let [between, ninths] = [0, 0];
  for (let slot = NINTHS; slot < NINTHS + 18; slot += 2) {
    const [inA, inB] = [a.of(cell, slot), b.of(cell, slot)];
    if (inA === 0 || inB === 0) continue;
    between += (a.of(cell, slot + 1) / inA - b.of(cell, slot + 1) / inB) ** 2 / (1 / inA + 1 / inB);
    ninths++;
  }
  const [first, second] = [spreadIn(a, cell), spreadIn(b, cell)];
  return beyondChance({
    ninths,
    between,
    within: first.within + second.within,
    freedoms: first.freedoms + second.freedoms,
  });
}

function spreadIn(tally: Tally, cell: number): Spread {
  let [between, ninths] = [0, 0];
  for (let slot = NINTHS; slot < NINTHS + 18; slot += 2) {
    if (tally.of(cell, slot) === 0) continue;
    between += tally.of(cell, slot + 1) ** 2 / tally.of(cell, slot);
    ninths++;
  }
  const within = Math.max(0, tally.of(cell, SQUARES) - between);
  return { ninths, between, within, freedoms: tally.of(cell, POINTS) - ninths };
}

/** Noise passes this in about one cell of 500. */
function beyondChance({ ninths, between, within, freedoms }: Spread): number {
  const variance = within / freedoms;
  const limit = variance * (ninths + 4 * Math.sqrt(2 * ninths)) * (1 + 6 / freedoms);
  return freedoms >= 3 && between > limit ? between - ninths * variance : 0;
}
