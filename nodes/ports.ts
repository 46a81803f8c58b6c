import { definePort } from '../src/engine/port';
import type { FitDomain } from '../src/geometry/height-field/fit-domain';
import type { SurfaceGrid } from '../src/geometry/height-field/sample-grid';
import type { Fit } from '../src/geometry/inspect/fit';
import type { PointCloud } from '../src/geometry/points/point-cloud';
import type { Projection } from '../src/geometry/projection/project-grid';
import type { Surface } from '../src/geometry/spline/surface';
import { gridLayers, projectionLayers } from './previews/grid-layers';
import { cloudLayers, deviationLayer, domainLayers } from './previews/point-layers';
import { surfaceLayers } from './previews/surface-layers';

export const pointsPort = definePort<PointCloud>({ type: 'points', colour: '#4fb6e8', preview: cloudLayers });
export const domainPort = definePort<FitDomain>({ type: 'domain', colour: '#54c7a2', preview: domainLayers });
export const surfacePort = definePort<Surface>({ type: 'surface', colour: '#f2c14e', preview: surfaceLayers });
export const gridPort = definePort<SurfaceGrid>({ type: 'grid', colour: '#a78bfa', preview: gridLayers });
export const projectionPort = definePort<Projection>({
  type: 'projection',
  colour: '#f08a8a',
  preview: projectionLayers,
});
export const fitPort = definePort<Fit>({
  type: 'fit',
  colour: '#9ad165',
  preview: async (fit, parallel) => [...(await surfaceLayers(fit.surface, parallel)), deviationLayer(fit)],
});
