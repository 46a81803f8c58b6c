import { definePort } from '../../src/engine/port';
import type { Raster } from '../../src/geometry/analysis/raster';
import type { Georeference } from '../../src/geometry/points/point-cloud';

export const mapPort = definePort<Raster & { readonly georeference: Georeference }>({
  type: 'raster',
  colour: '#6fc7d6',
});
