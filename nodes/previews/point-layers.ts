import type { Layer, PointsLayer, Stance } from '../../src/engine/preview';
import { quantileInPlace } from '../../src/geometry/algebra/quantile';
import type { FitDomain } from '../../src/geometry/height-field/fit-domain';
import type { Fit } from '../../src/geometry/inspect/fit';
import type { PointCloud } from '../../src/geometry/points/point-cloud';
import { spreadIndices } from '../../src/geometry/points/rearrange';
import { subtract } from '../../src/geometry/vector';
import { placed, shiftedBy, type Frame } from './placing';

const MOST_POINTS = 300_000;

/** Thinned evenly where there are too many to draw. `indices` are those that were kept. */
export function pointsLayer(
  name: string,
  frame: Frame,
  points: Float64Array,
): { layer: PointsLayer; indices: Uint32Array } {
  const total = points.length / 3;
  const indices = spreadIndices(total, MOST_POINTS);
  return { layer: { kind: 'points', name, total, ...placed(frame, points, indices) }, indices };
}

export function cloudLayers(cloud: PointCloud): Layer[] {
  const { origin, positions, colors } = cloud;
  const { layer, indices } = pointsLayer('Points', shiftedBy(origin), positions);
  const kept = colors && new Uint8Array(3 * indices.length).map((_, i) => colors[3 * indices[(i / 3) | 0] + (i % 3)]);
  return [{ ...layer, colors: kept, stance: stanceOf(cloud) }];
}

/** Files do not say which way is up. Surveys have z up; scanners of objects, and their software, mostly y. */
function stanceOf({ grid, box, georeference, classes, truth }: PointCloud): Stance {
  if (grid?.kind === 'picture') return 'picture';
  if (grid?.kind === 'depth') return 'camera';
  if (grid?.kind === 'heights' || georeference.crs || classes || truth) return 'ground';
  const [x, y, z] = subtract(box.max, box.min);
  return z > 0.5 * Math.min(x, y) && y > 0.8 * z && y > 0.5 * x ? 'upright' : 'ground';
}

export function domainLayers({ footprint, points, boxes }: FitDomain): Layer[] {
  const { width, depth } = footprint;
  const floor = boxes[6 + 2];
  const corners = [
    [0, 0],
    [width, 0],
    [width, depth],
    [0, depth],
  ];
  const outline = corners.flatMap((corner, i) => [...corner, floor, ...corners[(i + 1) % 4], floor]);
  return [
    pointsLayer('Points', footprint, points).layer,
    { kind: 'lines', name: 'Domain', ...placed(footprint, outline) },
  ];
}

export function deviationLayer({ frame, points, residuals, surface }: Fit): Layer {
  const { layer, indices } = pointsLayer('Deviation', frame, points);
  const values = Float32Array.from(indices, (index) => residuals[index]);
  const limit = quantileInPlace(values.map(Math.abs), 0.99) || 1;
  return { ...layer, field: { label: 'Deviation', values, limit, tolerance: surface.verdict?.tolerance } };
}
