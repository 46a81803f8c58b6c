import type { Parallel } from '../../base/parallel';
import { giveBack, sharedFloat64 } from '../../base/shared-arrays';
import { affine } from '../points/rearrange';
import { closestPoints } from '../spline/closest-point';
import type { Spline } from '../spline/spline';
import { subtract } from '../vector';
import { sortedBlocks } from './blocks';
import { scatterOf, wallLimits, wallThickness } from './outer-wall';
import { drawSample, nearEnough, tubeSize, type TubeFit } from './parameterize';
import { TubeSolver } from './tube-solver';

export interface TubeOptions {
  /** Distinct control points each way. */
  readonly around: number;
  readonly along: number;
  readonly corrections: number;
  /** Multiplies the fairing that suits the scan's scatter. */
  readonly smoothing: number;
}

/** Parameters are corrected on a sample of about this many points per control point. */
const POINTS_PER_CONTROL = 14;
const FEWEST_POINTS = 20_000;
/** Corrections creep along the surface, each much like the last, so each starts this much of a step ahead. */
const MOMENTUM = 0.9;
/** Every so many corrections, far points look for a nearer foot, and folds are looked for. */
const THOROUGH_EVERY = 3;
/** Corrections end once one lowers the RMS by less than this share. */
const LEAST_GAIN = 0.012;
const ROUGHLY = 1e-3;
const MOST_UNFOLDINGS = 8;
/** Fairing weighs noise against the bend expected over one cell, which is this share of the cell's width. */
const USUAL_BEND = 0.25;
const LEAST_FAIRING = 0.005;

/** Least squares with parameter correction. `onRound` hears the distances in each, of the sample that it used. */
export async function fitTube(
  base: TubeFit,
  { around, along, corrections, smoothing }: TubeOptions,
  parallel: Parallel,
  onRound?: (distances: Float64Array) => void,
): Promise<Spline> {
  const scaffold = base.surface.spline;
  const solver = new TubeSolver(scaffold, around, along, parallel);
  const { elements } = solver;
  const size = tubeSize(scaffold);
  const near = nearEnough(size);
  // A sheet has no second wall, and its two creases are meant.
  const leastThickness = size.isFlattened ? Infinity : near;
  const stiffenFolds = (spline: Spline): Promise<boolean> | false => !size.isFlattened && solver.stiffenFolds(spline);
  const cell = Math.sqrt((size.girth * size.length) / (around * (along - 3)));
  const sample = await drawSample(base, Math.max(FEWEST_POINTS, POINTS_PER_CONTROL * around * along), parallel);
  const spacing = Math.sqrt((size.girth * size.length) / sample.feet.distances.length);
  let { feet } = sample;
  let scatter = scatterOf(feet);
  const fairing = smoothing * (LEAST_FAIRING + ((scatter / (USUAL_BEND * cell)) ** 2 || 0));
  let wall = wallLimits(feet, wallThickness(scatter, leastThickness), spacing);
  let moments = await solver.sum(sample.points, feet, wall);
  let spline = await solver.solve(moments, solver.start, fairing);
  let before = spline;
  let settledFrom = 0;
  for (let round = 0, misfit = Infinity, isLast = false; round < corrections && !isLast; round++) {
    const isThorough = round % THOROUGH_EVERY === 0;
    if (isThorough && (await stiffenFolds(spline))) settledFrom = round + 2;
    const ahead = extrapolated(before, spline);
    const options = {
      start: feet.parameters,
      elements,
      precision: ROUGHLY,
      searchBeyond: isThorough ? near : Infinity,
    };
    feet = await closestPoints(ahead, sample.points, options, parallel);
    onRound?.(feet.distances);
    // A coarse fit scatters more than its base did. After that, a rise would only be the pull of another wall.
    if (round === 0) scatter = scatterOf(feet);
    const thickness = wallThickness(scatter, leastThickness);
    const now = cappedRms(feet.distances, thickness);
    [isLast, misfit] = [round >= settledFrom && now > (1 - LEAST_GAIN) * misfit, now];
    wall = wallLimits(feet, thickness, spacing);
    giveBack(moments.sums);
    moments = await solver.sum(sample.points, feet, wall);
    [before, spline] = [spline, await solver.solve(moments, spline, fairing)];
  }

  const denser = base.points.length / sample.points.length;
  if (denser > 1) {
    const sums = sharedFloat64(moments.sums.length);
    for await (const block of sortedBlocks(base.points, parallel)) {
      const points = await affine(block.points, base.frame.axes, subtract(base.frame.origin, spline.origin), parallel);
      const found = await closestPoints(spline, points, { elements, precision: ROUGHLY, searchBeyond: near }, parallel);
      const own = (await solver.sum(points, found, wall)).sums;
      for (let at = 0; at < own.length; at++) sums[at] += own[at];
      giveBack(own);
    }
    moments = { ...moments, sums };
    spline = await solver.solve(moments, spline, denser * fairing);
  }
  for (let tries = 0; tries < MOST_UNFOLDINGS && (await stiffenFolds(spline)); tries++) {
    spline = await solver.solve(moments, spline, denser * fairing);
  }
  return spline;
}

function cappedRms(distances: Float64Array, cap: number): number {
  let squares = 0;
  for (let i = 0; i < distances.length; i++) squares += Math.min(cap * cap, distances[i] ** 2);
  return Math.sqrt(squares / distances.length);
}

function extrapolated(before: Spline, now: Spline): Spline {
  const points = sharedFloat64(now.points.length);
  for (let at = 0; at < points.length; at++)
    points[at] = now.points[at] + MOMENTUM * (now.points[at] - before.points[at]);
  return { ...now, points };
}
