import type { Parallel } from '../../base/parallel';
import type { Weight } from '../projection/weights';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import { BASE_COLUMNS, BASE_ROWS } from './base-surface';
import { rimShifts } from './find-rim';
import { tubeSize } from './parameterize';
import { projectAlong } from './project-along';
import { evenPlaces } from './ring';
import type { TubeFrame } from './tube-frame';
import { evenGrid, gridNormals, meanSteps, sampleTube } from './tube-grid';
import { fromFrame, interpolateTube, intoFrame, polesOf, type Poles, type TubeGrid } from './tube-spline';

const RELAXING_SWEEPS = 6;

/** §3.7: one round of sampling a grid, projecting it along the normals, evening it out and interpolating again. */
export async function refineAndRelax(
  spline: Spline,
  frame: TubeFrame,
  weight: Weight,
  parallel: Parallel,
): Promise<Spline> {
  const poles = polesOf(spline);
  const grid = await gridToTheRims(new SplineEvaluator(intoFrame(spline, frame)), frame, poles, parallel);
  const { points } = grid;
  const directions = gridNormals(grid, 2);
  const distances = await projectAlong(frame, { starts: points, directions }, weight, parallel);
  for (let at = 0; at < points.length; at++) points[at] += (distances[Math.floor(at / 3)] || 0) * directions[at];
  // A sheet's two creases have no tangent plane, and relaxing would wear them away.
  if (tubeSize(spline).isFlattened) return fromFrame(interpolateTube(grid), frame);
  // The weights favour the one nearest point, noise and all, so the first sweep smooths across the surface too.
  relax(grid, poles, new Float64Array(points.length), 0.3);
  for (let sweep = 0; sweep < RELAXING_SWEEPS; sweep++) relax(grid, poles, gridNormals(grid), 0.8);
  await parallel.pause();
  return fromFrame(interpolateTube(grid), frame);
}

/** Rows and columns at even mean distances, with open ends moved to where the data ends. */
async function gridToTheRims(
  evaluator: SplineEvaluator,
  frame: TubeFrame,
  poles: Poles,
  parallel: Parallel,
): Promise<TubeGrid> {
  const plain = evenGrid(evaluator, BASE_COLUMNS, BASE_ROWS);
  const { around, along } = meanSteps(plain);
  const us = evenPlaces(around, BASE_COLUMNS).map((place) => place / BASE_COLUMNS);
  const vs = evenPlaces(along, BASE_ROWS - 1).map((place) => place / (BASE_ROWS - 1));
  const bottom = poles[0] ? us.map(() => 0) : await rimShifts(frame, plain, false, parallel);
  const top = poles[1] ? us.map(() => 0) : await rimShifts(frame, plain, true, parallel);
  return sampleTube(evaluator, us.slice(0, -1), BASE_ROWS, (column, row) => {
    const from = Math.round(us[column] * BASE_COLUMNS) % BASE_COLUMNS;
    return vs[row] * (1 + top[from]) - (1 - vs[row]) * bottom[from];
  });
}

/** Slides each point, within its tangent plane, this `share` of the way to its neighbours' mean. Rims stay. */
function relax({ columns, rows, points }: TubeGrid, poles: Poles, normals: Float64Array, share: number): void {
  const old = points.slice();
  const width = 3 * columns;
  const pull = new Float64Array(3);
  for (let row = 0, at = 0; row < rows; row++) {
    const isRim = row === 0 || row === rows - 1;
    for (let column = 0; column < columns; column++, at += 3) {
      const left = column === 0 ? at + width - 3 : at - 3;
      const right = column === columns - 1 ? at - width + 3 : at + 3;
      let across = 0;
      for (let k = 0; k < 3; k++) {
        const vertical = isRim ? 2 * old[at + k] : old[at - width + k] + old[at + width + k];
        pull[k] = (old[left + k] + old[right + k] + vertical) / 4 - old[at + k];
        across += pull[k] * normals[at + k];
      }
      for (let k = 0; k < 3; k++) points[at + k] += share * (pull[k] - across * normals[at + k]);
    }
  }
  // A pole has no normal to be projected along, so it follows the row next to it.
  if (poles[0]) closeAt(points.subarray(0, width), points.subarray(width, 2 * width));
  if (poles[1]) closeAt(points.subarray(-width), points.subarray(-2 * width, -width));
}

function closeAt(pole: Float64Array, next: Float64Array): void {
  const mean = [0, 0, 0];
  next.forEach((value, at) => (mean[at % 3] += (3 * value) / next.length));
  pole.forEach((_, at) => (pole[at] = mean[at % 3]));
}
