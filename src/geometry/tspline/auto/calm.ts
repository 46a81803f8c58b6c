import { LIGHT_FAIRING } from '../../least-squares/fit-heights';
import { patchValue } from '../../spline/bezier-patch';
import { blockAround, type TMesh } from '../mesh/t-mesh';
import type { Fitter } from './fitter';
import type { Attempt } from './goal';
import type { Tally } from './tally';
import { OUTSIDE, POINTS } from './tally.kernel';

type Range = readonly [low: number, high: number];

const FEWEST_POINTS = 24;
/** How far a surface may pass the heights around it, as a share of their range: amid data, and beside a gap. */
const AMID_DATA = 0.015;
const BESIDE_GAP = 0.7;
/** And how far it may pass them all. */
const AT_MOST = 0.08;
/** A smooth summit rises a little above its samples. This is a share of all the heights' range. */
const UNSEEN = 0.005;
/** As a multiple of the fairing. */
const FIRST_TENSION = 30;
/** Unless a limit is given, this share of the points more may end up outside, beside as many again as were. */
const COST = 0.01;
const RAISE = 5;
const ROUNDS = 5;

/** Puts tension on the elements that overshoot at an edge or swing in a gap, and on no others, until few are left. */
export async function calm(
  fitter: Fitter,
  from: Attempt,
  limit = 2 * Math.max(0, from.excess) + COST * fitter.domain.count,
): Promise<Attempt> {
  let [attempt, kept] = [from, from];
  for (let round = 0; round < ROUNDS; round++) {
    const swings = findSwings(attempt, fitter.goal.tolerance);
    if (swings.length === 0) break;
    const tension = attempt.tension?.slice() ?? new Float64Array(attempt.cells.length);
    for (const element of swings) {
      // Where the points are met, tension need only outweigh the fairing, and more would pull the surface off them.
      const fairing = attempt.tally.of(attempt.cells[element], OUTSIDE) > 0 ? LIGHT_FAIRING : fitter.goal.fairing;
      tension[element] = Math.max(FIRST_TENSION * fairing, RAISE * tension[element]);
    }
    attempt = await fitter.refit({ ...attempt, tension });
    if (attempt.excess <= limit) kept = attempt;
  }
  return kept;
}

/** The elements on which the surface rises above all the points near it, or sinks below them. */
function findSwings({ tspline: { mesh, patches }, cells, tally }: Attempt, tolerance: number): number[] {
  const roots = Array.from({ length: mesh.cellsU * mesh.cellsV }, (_, node) => node);
  const whole = widened(tally, roots, AT_MOST);
  const slack = Math.max(tolerance / 2, UNSEEN * (whole[1] - whole[0]));
  const swings: number[] = [];
  cells.forEach((cell, element) => {
    let [low, high] = [Infinity, -Infinity];
    for (let k = 0; k < 16; k++) {
      const height = patchValue(patches, 16 * element, (k & 3) / 3, (k >> 2) / 3);
      low = Math.min(low, height + slack);
      high = Math.max(high, height - slack);
    }
    if (low >= tally.lows[cell] && high <= tally.highs[cell]) return;
    const near = heightsAround(mesh, tally, cell) ?? whole;
    if (low < Math.max(near[0], whole[0]) || high > Math.min(near[1], whole[1])) swings.push(element);
  });
  return swings;
}

function heightsAround(mesh: TMesh, tally: Tally, cell: number): Range | undefined {
  for (let level = mesh.levels[cell]; level >= 0; level--) {
    const block = blockAround(mesh, mesh.xs[cell], mesh.ys[cell], level);
    if (block.reduce((sum, node) => sum + tally.of(node, POINTS), 0) < FEWEST_POINTS) continue;
    const isAmidData = block.length === 9 && block.every((node) => tally.of(node, POINTS) > 0);
    return widened(tally, block, isAmidData ? AMID_DATA : BESIDE_GAP);
  }
  return undefined;
}

function widened({ lows, highs }: Tally, nodes: readonly number[], share: number): Range {
  const low = nodes.reduce((least, node) => Math.min(least, lows[node]), Infinity);
  const high = nodes.reduce((most, node) => Math.max(most, highs[node]), -Infinity);
  return low <= high ? [low - share * (high - low), high + share * (high - low)] : [-Infinity, Infinity];
}
