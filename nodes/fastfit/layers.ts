import type { Parallel } from '../../src/base/parallel';
import type { Layer } from '../../src/engine/preview';
import type { Connection } from '../../src/geometry/fastfit/mesh/infer-knots';
import { flatPixels, type Sheet } from '../../src/geometry/fastfit/sheet/sheet';
import { sheetSupport } from '../../src/geometry/fastfit/sheet/sheet-support';
import type { Patches } from '../../src/geometry/fastfit/split/bezier-split';
import { patchSpline } from '../../src/geometry/fastfit/split/patch-spline';
import { surfaceOn } from '../../src/geometry/fastfit/solve/solve-controls';
import { pointsLayer } from '../previews/point-layers';
import { surfaceLayers } from '../previews/surface-layers';

export function sheetLayers(sheet: Sheet): Layer[] {
  const isPicture = sheet.kind === 'picture';
  const { layer, indices } = pointsLayer('Points', sheet.frame, isPicture ? flatPixels(sheet) : sheet.points);
  const colorOf = (_: number, i: number): number => sheet.points[3 * indices[Math.floor(i / 3)] + (i % 3)];
  const colors = isPicture ? new Uint8Array(3 * indices.length).map(colorOf) : undefined;
  return [{ ...layer, colors }, ...leftOutLayers(sheet)];
}

export function leftOutLayers({ frame, leftOut }: Pick<Sheet, 'frame' | 'leftOut'>): Layer[] {
  return leftOut.length > 0 ? [{ ...pointsLayer('Left out', frame, leftOut).layer, colour: '#ff6fb5' }] : [];
}

export async function patchLayers(patches: Patches, parallel: Parallel): Promise<Layer[]> {
  const { sheet } = patches;
  const spline = patchSpline(patches, await sheetSupport(sheet, parallel));
  const surface = { kind: 'free', spline, georeference: sheet.georeference, breaks: new Float64Array() } as const;
  return [...(await surfaceLayers(surface, parallel)), ...leftOutLayers(sheet)];
}

/** The surface as the solver will find it at its start. */
export async function connectionLayers(connection: Connection, parallel: Parallel): Promise<Layer[]> {
  return surfaceLayers(await surfaceOn(connection, connection.start, parallel), parallel);
}
