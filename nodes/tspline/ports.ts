import { UserError } from '../../src/base/user-error';
import { definePort } from '../../src/engine/port';
import type { ChangeMap } from '../../src/geometry/change/compare-scans';
import type { TSplineSurface } from '../../src/geometry/height-field/height-surface';
import type { Surface } from '../../src/geometry/spline/surface';
import type { MarkedCells } from '../../src/geometry/tspline/mark-cells';
import { mapPort } from '../inspect/map-port';
import { changeLayers } from './change-layers';
import { markedLayers } from './marked-layers';

export const cellsPort = definePort<MarkedCells>({ type: 'cells', colour: '#ef7d57', preview: markedLayers });

/** A map that can be drawn on its surface. It goes wherever another map does. */
export const changePort = definePort<ChangeMap>({ type: mapPort.type, colour: mapPort.colour, preview: changeLayers });

export function requireTSpline(surface: Surface): TSplineSurface {
  if (surface.kind === 'tspline') return surface;
  throw new UserError('This node needs a T-mesh. Wire in a surface from "Starting mesh" or "Automatic fit".');
}
