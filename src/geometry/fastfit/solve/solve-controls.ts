import type { Parallel } from '../../../base/parallel';
import { borrowFloat64, giveBack, sharedFloat32, sharedFloat64 } from '../../../base/shared-arrays';
import { isUpright, turnToWorld } from '../../height-field/footprint';
import type { Fit } from '../../inspect/fit';
import { solveMoments } from '../../least-squares/fit-least-squares';
import { sumMoments, type ElementMoments } from '../../least-squares/moments';
import { momentWidth } from '../../least-squares/moments.kernel';
import { extractElements, type Elements } from '../../spline/elements';
import type { FreeSurface } from '../../spline/surface';
import { pointAt } from '../../vector';
import type { Connection } from '../mesh/infer-knots';
import { flatPixels, pointCount, type Sheet } from '../sheet/sheet';
import { sheetSupport } from '../sheet/sheet-support';
import { elementCells, type ElementCells } from './element-cells';
import { elementMomentsKernel } from './element-moments.kernel';
import { residualsKernel } from './residuals.kernel';
import { stiffnessOf } from './stiffness';

export interface BrokenSurface extends FreeSurface {
  /** [edges × 4]: u0, u1, v0, v1 of each broken edge. */
  readonly breaks: Float64Array;
}

export interface SurfaceFit extends Fit {
  readonly surface: BrokenSurface;
}

/** Within this share of the RMS from the exact solution, the RMS itself is about 0.1% above its least. */
const PRECISION = 0.05;

/** The paper's Algorithm 4, with fairing. */
export async function solveControls(connection: Connection, fairing: number, parallel: Parallel): Promise<SurfaceFit> {
  const { basis, start, patches } = connection;
  const { sheet } = patches;
  const elements = extractElements(basis);
  const visits = elementCells(sheet, elements);
  const moments = await momentsOver(sheet, elements, visits, parallel);
  // At worst, all that the solver has left undone is at one point.
  const precision = patches.isRefined ? Math.min(PRECISION, 0.7 / Math.sqrt(pointCount(sheet))) : PRECISION;
  const options = { start, precision, ...stiffnessOf(visits, connection, fairing) };
  const { controls } = await solveMoments(elements, moments, options, parallel);
  giveBack(moments.sums);
  const [residuals, places] = [sharedFloat64(pointCount(sheet)), sharedFloat32(2 * pointCount(sheet))];
  const rim = basis.domain.map((side, k) => side - sheet.offset[k >> 1]);
  const upward = sheet.kind === 'depth' ? -1 : 1;
  const args = { ...visits, controls, rim, upward, residuals, places };
  await parallel.forEach(residualsKernel, args, visits.tasks.length - 1);
  const surface = await surfaceOn(connection, controls, parallel);
  const points = sheet.kind === 'picture' ? flatPixels(sheet) : sheet.points;
  return { surface, measure: 'parametric', frame: sheet.frame, points, residuals, places };
}

/** `controls` are local to the sheet's frame. */
export async function surfaceOn(
  { basis, breaks, patches: { sheet } }: Connection,
  controls: Float64Array,
  parallel: Parallel,
): Promise<BrokenSurface> {
  const { frame, georeference } = sheet;
  const points = isUpright(frame.axes) ? controls : sharedFloat64(controls.length);
  if (points !== controls) {
    for (let k = 0; 3 * k < points.length; k++) points.set(turnToWorld(frame.axes, pointAt(controls, k)), 3 * k);
  }
  const support = await sheetSupport(sheet, parallel);
  const spline = { ...basis, points, origin: frame.origin, support, isPicture: sheet.kind === 'picture' || undefined };
  return { kind: 'free', spline, georeference, breaks };
}

async function momentsOver(
  { points, scale }: Sheet,
  elements: Elements,
  visits: ElementCells,
  parallel: Parallel,
): Promise<ElementMoments> {
  if (scale) {
    const samples = { parameters: points, parameterStride: 3, scale, values: points, channels: 3 };
    return sumMoments(elements, samples, parallel);
  }
  const [sums, denominators] = [borrowFloat64(momentWidth(3) * elements.count), sharedFloat64(16 * elements.count)];
  await parallel.forEach(elementMomentsKernel, { ...visits, sums, denominators }, visits.tasks.length - 1);
  return { channels: 3, sums, denominators };
}
