import type { Parallel } from '../../../base/parallel';
import type { Basis } from '../../spline/elements';
import { domainOf, type Sheet } from '../sheet/sheet';
import type { Patches } from '../split/bezier-split';
import { findBrokenEdges } from './broken-edges';
import { gradeFaces } from './grade-faces';
import { BROKEN, localKnots } from './local-knots';
import { startControls } from './start-controls';
import { edgeAt } from './t-mesh';

export const CONTINUITIES = ['C2', 'C1'] as const;

export interface KnotOptions {
  readonly continuity: (typeof CONTINUITIES)[number];
  readonly discontinuities: boolean;
}

/** The patches, connected: the functions of one T-spline, and a guess at its control points. */
export interface Connection {
  readonly patches: Patches;
  readonly basis: Basis;
  /** [functions × 3] */
  readonly start: Float64Array;
  /** [edges × 4]: u0, u1, v0, v1 of each broken edge. */
  readonly breaks: Float64Array;
}

/** The paper's Algorithm 3. */
export async function inferKnots(patches: Patches, options: KnotOptions, parallel: Parallel): Promise<Connection> {
  const { sheet } = patches;
  const { mesh, patchOf } = await gradeFaces(patches, parallel);
  const broken = options.discontinuities
    ? await findBrokenEdges(patches, mesh, patchOf, parallel)
    : new Uint8Array(mesh.edges.length / 2);
  const smooth = options.continuity === 'C2' ? 1 : 2;
  const multiplicities = broken.map((isBroken) => (isBroken ? BROKEN : smooth));
  const knots = await localKnots(mesh, multiplicities, parallel);
  const [toU, toV] = [parameterOf(sheet, 0), parameterOf(sheet, 1)];
  const breaks: number[] = [];
  broken.forEach((isBroken, edge) => {
    if (!isBroken) return;
    const { axis, line, from, to } = edgeAt(mesh, edge);
    const [a0, a1, b0, b1] = axis ? [from, to, line, line] : [line, line, from, to];
    breaks.push(toU(a0), toU(a1), toV(b0), toV(b1));
  });
  const [knotsU, knotsV] = [new Float64Array(knots.alongU).map(toU), new Float64Array(knots.alongV).map(toV)];
  return {
    patches,
    basis: { kind: 'tspline', degree: [3, 3], knotsU, knotsV, domain: domainOf(sheet) },
    start: await startControls(patches, mesh, patchOf, knots, parallel),
    breaks: Float64Array.from(breaks),
  };
}

/** Gives u or v at a line of cells. */
function parameterOf(sheet: Sheet, axis: number): (line: number) => number {
  const [least, greatest] = domainOf(sheet).slice(2 * axis);
  const offset = sheet.offset[axis];
  return (line) => Math.max(least, Math.min(greatest, line + offset));
}
