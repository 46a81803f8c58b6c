import { inChunks, type Parallel } from '../../src/base/parallel';
import type { Layer, MeshLayer } from '../../src/engine/preview';
import type { BrokenSurface } from '../../src/geometry/fastfit/solve/solve-controls';
import type { HeightSurface } from '../../src/geometry/height-field/height-surface';
import { sampleGrid } from '../../src/geometry/height-field/sample-grid';
import { SplineEvaluator } from '../../src/geometry/spline/evaluate';
import type { Spline } from '../../src/geometry/spline/spline';
import { hasData } from '../../src/geometry/spline/support';
import { countControlPoints, splineOf, type Surface } from '../../src/geometry/spline/surface';
import { ZERO } from '../../src/geometry/vector';
import { breakLines } from './break-lines';
import { placed, shiftedBy } from './placing';
import { splineMesh, type Sampling } from './spline-mesh';

type Vertices = Pick<MeshLayer, 'origin' | 'positions' | 'normals' | 'curvature' | 'colors'>;

const STEPS_ACROSS = 256;
/** Past this, elements are too small to see, and a height field is drawn on an even grid. */
const MOST_CONTROL_POINTS = 70_000;
/** The same for any other surface. */
const MOST_ELEMENTS = 120_000;
const GRID_SIDE = 512;
/** Over a raster, a vertex for each pixel, within these bounds. */
const [FEWEST_STEPS, MOST_STEPS] = [32, 400];
const RED = '#ff2d2d';

export async function surfaceLayers(surface: Surface | BrokenSurface, parallel: Parallel): Promise<Layer[]> {
  if (surface.kind !== 'free' && countControlPoints(surface) > MOST_CONTROL_POINTS) return heightGrid(surface);
  const spline = splineOf(surface);
  const breaks = 'breaks' in surface ? surface.breaks : undefined;
  const sampling = samplingOf(spline, breaks !== undefined);
  const evaluator = new SplineEvaluator(spline);
  const layers =
    evaluator.elements.count > MOST_ELEMENTS
      ? await evenGrid(evaluator, breaks, parallel)
      : await elementLayers(evaluator, sampling, parallel);
  if (!breaks?.length) return layers;
  const { points, parameters } = await breakLines(evaluator, breaks, sampling, parallel);
  return [...layers, { kind: 'lines', name: 'Broken edges', colour: RED, ...shown(spline, points, parameters) }];
}

/** Beyond its data, a surface over a raster is only the skirt between one part of the scene and the next. */
function samplingOf({ domain }: Spline, isOverRaster: boolean): Sampling {
  const [width, height] = [domain[1] - domain[0], domain[3] - domain[2]];
  if (!isOverRaster) return { steps: [width / STEPS_ACROSS, height / STEPS_ACROSS], beyond: true };
  const longer = Math.max(width, height);
  const step = longer / Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, longer));
  return { steps: [step, step], beyond: false };
}

async function elementLayers(evaluator: SplineEvaluator, sampling: Sampling, parallel: Parallel): Promise<Layer[]> {
  const { spline } = evaluator;
  const mesh = await splineMesh(evaluator, sampling, parallel);
  const { points, parameters, normals, curvature } = mesh;
  const looks = spline.isPicture ? { colors: coloursOf(points) } : { normals, curvature };
  const name = spline.kind === 'tspline' ? 'T-mesh' : 'Knot lines';
  return [
    ...meshes({ ...shown(spline, points, parameters), ...looks }, mesh.onData, mesh.offData),
    { kind: 'lines', name, ...shown(spline, points, parameters, Uint32Array.from(mesh.edges)) },
  ];
}

/** A picture's points are colours, so it is drawn at its parameters: flat, and upright when seen from above. */
function shown(spline: Spline, points: ArrayLike<number>, parameters: ArrayLike<number>, at?: Uint32Array): Vertices {
  if (!spline.isPicture) return placed(shiftedBy(spline.origin), points, at);
  const flat = new Float64Array(points.length);
  for (let i = 0; 3 * i < flat.length; i++) {
    flat[3 * i] = parameters[2 * i];
    flat[3 * i + 1] = spline.domain[2] + spline.domain[3] - parameters[2 * i + 1];
  }
  return placed(shiftedBy(ZERO), flat, at);
}

function coloursOf(points: Float64Array): Uint8Array {
  return new Uint8Array(new Uint8ClampedArray(points).buffer);
}

async function evenGrid(
  evaluator: SplineEvaluator,
  breaks: Float64Array | undefined,
  parallel: Parallel,
): Promise<Layer[]> {
  const { spline } = evaluator;
  const { domain } = spline;
  const steps = [(domain[1] - domain[0]) / GRID_SIDE, (domain[3] - domain[2]) / GRID_SIDE];
  const count = (GRID_SIDE + 1) ** 2;
  const [points, parameters] = [new Float64Array(3 * count), new Float64Array(2 * count)];
  await inChunks(parallel, count, (start, end) => {
    for (let i = start; i < end; i++) {
      parameters[2 * i] = domain[0] + (i % (GRID_SIDE + 1)) * steps[0];
      parameters[2 * i + 1] = domain[2] + Math.floor(i / (GRID_SIDE + 1)) * steps[1];
      evaluator.evaluate(parameters[2 * i], parameters[2 * i + 1]);
      points.set(evaluator.point, 3 * i);
    }
  });
  const torn = new Uint8Array(GRID_SIDE ** 2);
  for (let at = 0; breaks && at < breaks.length; at += 4) {
    const [left, right, bottom, top] = [0, 1, 2, 3].map((side) =>
      Math.min(GRID_SIDE - 1, Math.floor((breaks[at + side] - domain[side & 2]) / steps[side >> 1])),
    );
    for (let row = bottom; row <= top; row++) torn.fill(1, row * GRID_SIDE + left, row * GRID_SIDE + right + 1);
  }
  const [onData, offData] = gridTriangles(spline, torn);
  const colors = spline.isPicture ? coloursOf(points) : undefined;
  return meshes({ ...shown(spline, points, parameters), colors }, onData, breaks ? [] : offData);
}

function heightGrid(surface: HeightSurface): Layer[] {
  const { footprint, points } = sampleGrid(surface, GRID_SIDE + 1, GRID_SIDE + 1);
  return meshes(placed(footprint, points), ...gridTriangles(surface));
}

function gridTriangles({ support }: Pick<Spline, 'support'>, torn?: Uint8Array): [onData: number[], offData: number[]] {
  const [onData, offData]: number[][] = [[], []];
  for (let row = 0; row < GRID_SIDE; row++) {
    for (let column = 0; column < GRID_SIDE; column++) {
      if (torn?.[row * GRID_SIDE + column]) continue;
      const [a, c] = [row * (GRID_SIDE + 1) + column, (row + 1) * (GRID_SIDE + 1) + column];
      const isOnData = !support || hasData(support, (column + 0.5) / GRID_SIDE, (row + 0.5) / GRID_SIDE);
      (isOnData ? onData : offData).push(a, a + 1, c + 1, a, c + 1, c);
    }
  }
  return [onData, offData];
}

function meshes(vertices: Vertices, onData: number[], offData: number[]): Layer[] {
  return Object.entries({ Surface: onData, 'Beyond the data': offData })
    .filter(([, indices]) => indices.length > 0)
    .map(([name, indices]) => ({ kind: 'mesh', name, ...vertices, indices: Uint32Array.from(indices) }));
}
