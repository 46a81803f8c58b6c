import type { Parallel } from '../../base/parallel';
import type { Rectangle, Spline } from '../spline/spline';
import { ControlSums, cropPatch, type Patch } from './nurbs';
import { distinctKnots, refine } from './refine-knots';
import { halves, tensorBlocks, type Block } from './tensor-blocks';

/** CAD weights must be positive, so an element on whose edge all functions vanish gives up this share of itself. */
const VANISHING_MARGIN = 1e-4;

/** NURBS patches that are the spline exactly, with its parameters, relative to its origin. None holds a break. */
export async function exactPatches(spline: Spline, parallel: Parallel): Promise<Patch[]> {
  if (spline.kind === 'bspline') return tensorPatches(spline);
  const patches: Patch[] = [];
  for (const block of tensorBlocks(spline)) {
    for (const patch of blockPatches(spline, block)) patches.push(patch);
    await parallel.pause();
  }
  return patches;
}

function tensorPatches(spline: Spline): Patch[] {
  const { knotsU, knotsV, domain } = spline;
  return unbrokenRanges(knotsV, domain[2], domain[3]).flatMap(([v0, v1]) =>
    unbrokenRanges(knotsU, domain[0], domain[1]).map(([u0, u1]) => cropPatch(spline, [u0, u1, v0, v1])),
  );
}

function unbrokenRanges(knots: Float64Array, from: number, to: number): number[][] {
  const { values, counts } = distinctKnots(knots);
  const ends = [from, ...values.filter((knot, i) => counts[i] > 3 && knot > from && knot < to), to];
  return ends.slice(1).map((end, i) => [ends[i], end]);
}

function blockPatches(spline: Spline, block: Block): Patch[] {
  if (block.functions.length === 0) return [];
  const [knotsU, knotsV] = block.knots;
  const sums = new ControlSums(knotsU.length - 4, knotsV.length - 4);
  for (const index of block.functions) {
    sums.add(spline, index, refine(spline.knotsU, 5 * index, knotsU), refine(spline.knotsV, 5 * index, knotsV));
  }
  const patch = { knotsU, knotsV, ...sums.controls() };
  if (patch.weights?.every((weight) => weight > 0) ?? true) return [patch];
  return halves(spline, block)?.flatMap((half) => blockPatches(spline, half)) ?? [inset(patch, block.box)];
}

function inset(element: Patch, [u0, u1, v0, v1]: Rectangle): Patch {
  const [du, dv] = [VANISHING_MARGIN * (u1 - u0), VANISHING_MARGIN * (v1 - v0)];
  const { points, weights } = cropPatch(element, [u0 + du, u1 - du, v0 + dv, v1 - dv]);
  return { ...element, points, weights };
}
