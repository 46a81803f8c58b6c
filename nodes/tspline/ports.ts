import { UserError } from '../../src/base/user-error';
import { definePort } from '../../src/engine/port';
import type { TSplineSurface } from '../../src/geometry/height-field/height-surface';
import type { Surface } from '../../src/geometry/spline/surface';
import type { MarkedCells } from '../../src/geometry/tspline/mark-cells';
import { markedLayers } from './marked-layers';

export const cellsPort = definePort<MarkedCells>({ type: 'cells', colour: '#ef7d57', preview: markedLayers });

export function requireTSpline(surface: Surface): TSplineSurface {
  if (surface.kind === 'tspline') return surface;
  throw new UserError('This node needs a T-mesh. Wire in a surface from "Starting mesh" or "Automatic fit".');
}
