import { closureSizes, refineMesh } from '../mesh/refine';
import { cellsOf, DEEPEST_LEVEL } from '../mesh/t-mesh';
import type { Fitter } from './fitter';
import { WORTH, type Attempt, type Goal } from './goal';
import { shapeIn } from './shape-tests';
import { HELD_OUT_LOSS, OUTSIDE, PAIR_PRODUCTS, POINTS, STRAIN } from './tally.kernel';

const FEWEST_POINTS = 3;
const MOST_ROUNDS = 60;
/** Each round refines the cells that hold this share of the points outside, or as many as the goal still needs. */
const SHARE_PER_ROUND = 0.7;
/** A round that does not help adds 2 to the doubt, or less while shape is left: a narrow feature takes many rounds. */
const MOST_DOUBT = 6;
const FEW_CELLS = 30;
/** What each control point more must take off the held-out points' loss. */
const LEAST_GAIN = 1e-3;

/** `noise`: refining stopped helping. `limit`: the control points or the rounds were used up. */
export type Ending = 'met' | 'noise' | 'limit';

export interface Grown {
  readonly attempt: Attempt;
  readonly ending: Ending;
}

/** Refines until the goal is met, or until that no longer brings the surface nearer to the held-out points. */
export async function grow(
  fitter: Fitter,
  from: Attempt,
  mostControlPoints: number,
  onRound: (attempt: Attempt) => void,
): Promise<Grown> {
  let [attempt, best, doubt] = [from, from, 0];
  const ended = (last: Attempt, ending: Ending): Grown => ({ attempt: last, ending: last.excess > 0 ? ending : 'met' });
  for (let round = 0; round < MOST_ROUNDS && attempt.tspline.heights.length < mostControlPoints; round++) {
    const { cells, isShape } = chooseCells(attempt, fitter.goal);
    // With the goal met, a large mesh is not solved again for the sake of a few cells.
    const fewest = attempt.excess > 0 ? 0 : (attempt.tspline.heights.length - 2000) / 200;
    if (cells.length <= Math.max(0, fewest)) return ended(attempt, 'noise');
    attempt = await fitter.fit(refineMesh(attempt.tspline.mesh, cells), attempt);
    onRound(attempt);
    const added = attempt.tspline.heights.length - best.tspline.heights.length;
    const gain = best.tally.total(HELD_OUT_LOSS) - attempt.tally.total(HELD_OUT_LOSS);
    const isBetter = fitter.heldOut ? gain > LEAST_GAIN * added : attempt.excess < best.excess;
    if (isBetter) [best, doubt] = [attempt, 0];
    else doubt += !isShape ? 2 : cells.length > FEW_CELLS ? 1 : 0.25;
    if (doubt >= MOST_DOUBT) return ended(attempt.excess > 0 ? best : attempt, 'noise');
  }
  return ended(attempt, 'limit');
}

function chooseCells({ tspline, tally, excess, allowed }: Attempt, goal: Goal): { cells: number[]; isShape: boolean } {
  const { mesh } = tspline;
  const open = cellsOf(mesh).filter(
    (cell) => mesh.levels[cell] < DEEPEST_LEVEL && tally.of(cell, POINTS) >= FEWEST_POINTS,
  );
  // Once few points are outside, neighbours that are far outside together need no further proof.
  const isWorthy = (cell: number): boolean =>
    shapeIn(tally, cell) >= WORTH || (excess <= 0 && tally.of(cell, PAIR_PRODUCTS) >= 4 * WORTH);
  const cells = goal.isEstimated ? open.filter(isWorthy) : [];
  if (excess <= 0) return { cells, isShape: true };
  const outsideIn = (some: number[]): number => some.reduce((sum, cell) => sum + tally.of(cell, OUTSIDE), 0);
  const missed = open.filter((cell) => tally.of(cell, OUTSIDE) > 0);
  const shaped = missed.filter((cell) => shapeIn(tally, cell) > 0);
  const isShape = outsideIn(shaped) >= 0.1 * excess;
  // Far from the goal, cells that hold only noise would crowd out those that refining can help.
  const pool = isShape && excess > Math.max(10 * allowed, 0.02 * tally.total(POINTS)) ? shaped : missed;
  // Neighbours share much of their closure, so it does not count in full.
  const ranked = closureSizes(mesh, pool)
    .map((size, k) => ({ cell: pool[k], merit: tally.of(pool[k], STRAIN) / size ** 0.7 }))
    .sort((a, b) => b.merit - a.merit);
  let wanted = Math.min(SHARE_PER_ROUND * outsideIn(pool), 1.2 * excess + 0.05 * allowed);
  for (const { cell } of ranked) {
    cells.push(cell);
    if ((wanted -= tally.of(cell, OUTSIDE)) <= 0) break;
  }
  return { cells, isShape };
}
