import type { Parallel } from '../../src/base/parallel';
import type { Layer } from '../../src/engine/preview';
import type { HeightSurface } from '../../src/geometry/height-field/height-surface';
import { sampleGrid } from '../../src/geometry/height-field/sample-grid';
import { hasData } from '../../src/geometry/spline/support';
import { countControlPoints, splineOf, type Surface } from '../../src/geometry/spline/surface';
import { placed, shiftedBy } from './placing';
import { splineMesh } from './spline-mesh';

const STEPS_ACROSS = 256;
/** Past this, elements are too small to see, and a height field is drawn on an even grid. */
const MOST_CONTROL_POINTS = 70_000;
const GRID_SIDE = 512;

export async function surfaceLayers(surface: Surface, parallel: Parallel): Promise<Layer[]> {
  if (surface.kind !== 'free' && countControlPoints(surface) > MOST_CONTROL_POINTS) return gridMesh(surface);
  const spline = splineOf(surface);
  const { points, normals, curvature, onData, offData, edges } = await splineMesh(spline, STEPS_ACROSS, parallel);
  const frame = shiftedBy(spline.origin);
  const vertices = {
    ...placed(frame, points),
    normals: Float32Array.from(normals),
    curvature: Float32Array.from(curvature),
  };
  const knots = spline.kind === 'tspline' ? 'T-mesh' : 'Knot lines';
  return [
    ...meshes(vertices, onData, offData),
    { kind: 'lines', name: knots, ...placed(frame, points, Uint32Array.from(edges)) },
  ];
}

function gridMesh(surface: HeightSurface): Layer[] {
  const { footprint, points } = sampleGrid(surface, GRID_SIDE + 1, GRID_SIDE + 1);
  const [onData, offData]: number[][] = [[], []];
  for (let row = 0; row < GRID_SIDE; row++) {
    for (let column = 0; column < GRID_SIDE; column++) {
      const [a, c] = [row * (GRID_SIDE + 1) + column, (row + 1) * (GRID_SIDE + 1) + column];
      const isOnData = hasData(surface.support, (column + 0.5) / GRID_SIDE, (row + 0.5) / GRID_SIDE);
      (isOnData ? onData : offData).push(a, a + 1, c + 1, a, c + 1, c);
    }
  }
  return meshes(placed(footprint, points), onData, offData);
}

function meshes(vertices: ReturnType<typeof placed>, onData: number[], offData: number[]): Layer[] {
  return Object.entries({ Surface: onData, 'Beyond the data': offData })
    .filter(([, indices]) => indices.length > 0)
    .map(([name, indices]) => ({ kind: 'mesh', name, ...vertices, indices: Uint32Array.from(indices) }));
}
