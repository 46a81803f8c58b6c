import { coarsenMesh, undoableHalvings } from '../mesh/refine';
import { blockAround, nodeAt } from '../mesh/t-mesh';
import type { Fitter } from './fitter';
import { WORTH, type Attempt } from './goal';
import { OUTSIDE, SQUARES, STRAIN } from './tally.kernel';

/** What undoing one halving did to the points around it. */
interface Harm {
  readonly node: number;
  readonly outside: number;
  readonly strain: number;
  readonly squares: number;
}

/** A trial undoes the neighbours too, so it overstates the harm: this share of the allowed points more is risked. */
const BOLDNESS = 0.7;
const TRIES = 2;
/** A round that saves less than this share of the control points is the last. */
const LEAST_SAVING = 0.015;

/**
 * Takes back halvings that were not needed, a layer at a time. A trial fit without any of them shows what each is
 * good for. Those that matter least go, as long as a new fit has an excess of at most `limit`.
 */
export async function prune(
  fitter: Fitter,
  from: Attempt,
  { limit, rounds }: { limit: number; rounds: number },
  onRound: (attempt: Attempt) => void,
): Promise<Attempt> {
  const needed = new Set<string>();
  let attempt = from;
  for (let round = 0; round < rounds; round++) {
    const before = attempt;
    const { mesh, heights } = before.tspline;
    const nameOf = (node: number): string => `${mesh.levels[node]} ${mesh.xs[node]} ${mesh.ys[node]}`;
    const candidates = undoableHalvings(mesh).filter((node) => !needed.has(nameOf(node)));
    if (candidates.length === 0) break;
    const trial = await fitter.fit(coarsenMesh(mesh, candidates), before);
    const harms = harmsOf(candidates, before, trial).sort((a, b) => a.strain - b.strain || a.squares - b.squares);
    let room = limit - before.excess + BOLDNESS * before.allowed;
    const chosen = harms.filter(({ outside, squares }) => {
      if ((fitter.goal.isEstimated && squares > WORTH / 2) || outside > room) return false;
      room -= Math.max(0, outside);
      return true;
    });
    const nodes = chosen.map(({ node }) => node);
    const smaller = await undo(fitter, before, nodes, limit, nodes.length === candidates.length ? trial : undefined);
    if (!smaller) break;
    onRound((attempt = smaller));
    for (const { node, strain } of harms) if (strain > 1) needed.add(nameOf(node));
    if (attempt.tspline.heights.length > (1 - LEAST_SAVING) * heights.length) break;
  }
  return attempt;
}

/** A fit without the halvings of `nodes`; or, if that is over the limit, with the most missed of them back. */
async function undo(
  fitter: Fitter,
  from: Attempt,
  nodes: number[],
  limit: number,
  known?: Attempt,
): Promise<Attempt | undefined> {
  for (let tries = 0; tries < TRIES && nodes.length > 0; tries++) {
    let trial = (tries === 0 && known) || (await fitter.fit(coarsenMesh(from.tspline.mesh, nodes), from));
    if (trial.excess > limit && fitter.isTightening) trial = await fitter.refit(trial);
    if (trial.excess <= limit) return trial;
    const harms = harmsOf(nodes, from, trial).sort((a, b) => a.outside - b.outside);
    for (let over = 1.5 * (trial.excess - limit) + 1; over > 0 && (harms.at(-1)?.outside ?? 0) > 0;) {
      over -= harms.pop()?.outside ?? 0;
    }
    nodes = harms.map(({ node }) => node);
  }
  return undefined;
}

/** A cell's change is put down to its own halving, if that was undone, and otherwise shared among those next to it. */
function harmsOf(nodes: readonly number[], before: Attempt, after: Attempt): Harm[] {
  const { mesh } = before.tspline;
  const { xs, ys, levels } = mesh;
  const undone = new Set(nodes);
  const claims = new Uint8Array(levels.length);
  const blocks = nodes.map((node) =>
    blockAround(mesh, xs[node], ys[node], levels[node]).filter((other) => other === node || !undone.has(other)),
  );
  for (const block of blocks) for (const node of block) claims[node]++;
  return nodes.map((node, k) => {
    const harm = { node, outside: 0, strain: 0, squares: 0 };
    for (const other of blocks[k]) {
      const twin = nodeAt(after.tspline.mesh, xs[other], ys[other], levels[other]);
      const change = (slot: number): number =>
        (after.tally.of(twin, slot) - before.tally.of(other, slot)) / claims[other];
      harm.outside += change(OUTSIDE);
      harm.strain += change(STRAIN);
      harm.squares += change(SQUARES);
    }
    return harm;
  });
}
