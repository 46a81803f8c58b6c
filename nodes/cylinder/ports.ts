import { UserError } from '../../src/base/user-error';
import { definePort } from '../../src/engine/port';
import type { LayerCurves } from '../../src/geometry/cylinder/layer-curves';
import type { Sections } from '../../src/geometry/cylinder/merge-layers';
import type { TubeFit } from '../../src/geometry/cylinder/parameterize';
import type { TubeFrame } from '../../src/geometry/cylinder/tube-frame';
import type { Turntable } from '../../src/geometry/cylinder/turntable';
import type { UnrolledMap } from '../../src/geometry/cylinder/unroll';
import type { Fit } from '../../src/geometry/inspect/fit';
import type { FreeSurface, Surface } from '../../src/geometry/spline/surface';
import { axisLayers, curveLayers, mapLayers, sectionLayers, turntableLayers } from './previews';

export const axisPort = definePort<TubeFrame>({ type: 'axis', colour: '#5fd0d6', preview: axisLayers });
export const turntablePort = definePort<Turntable>({ type: 'turntable', colour: '#7f9cf5', preview: turntableLayers });
export const layersPort = definePort<Sections>({ type: 'layers', colour: '#c9a0f0', preview: sectionLayers });
export const curvesPort = definePort<LayerCurves>({ type: 'curves', colour: '#f09a6a', preview: curveLayers });
export const unrolledPort = definePort<UnrolledMap>({ type: 'unrolled', colour: '#c5d86d', preview: mapLayers });

export function requireTube(surface: Surface): FreeSurface {
  if (surface.kind === 'free' && surface.spline.kind === 'bspline' && surface.spline.closedU) return surface;
  throw new UserError('This node needs a surface that is closed round an axis. Wire in one from "Base surface".');
}

export function requireTubeFit({ surface, places, ...rest }: Fit): TubeFit {
  if (places) return { ...rest, surface: requireTube(surface), places };
  throw new UserError('This node needs points with places on a tube. Wire in a fit from "Parameterize".');
}
