import { createRequire } from 'node:module';
import { serial } from '../../../src/base/parallel';
import { sharedCopy } from '../../../src/base/shared-arrays';
import { quantileInPlace } from '../../../src/geometry/algebra/quantile';
import { sizeOf } from '../../../src/geometry/export/extent';
import { closestPoints } from '../../../src/geometry/spline/closest-point';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { cross, dot, length, pointAt, subtract } from '../../../src/geometry/vector';

const require = createRequire(import.meta.url);
let [occt, rhino] = [];

export const loadRhino = () => (rhino ??= require('rhino3dm')());

/** OpenCascade's mesh of a STEP or IGES file, in `unit`. */
export async function readWithOpenCascade(format, bytes, { unit = 'millimeter', deflection = 0.002 } = {}) {
  const reader = await (occt ??= require('occt-import-js')({ print() {} }));
  const options = {
    linearUnit: unit,
    linearDeflectionType: 'bounding_box_ratio',
    linearDeflection: deflection,
    angularDeflection: 2,
  };
  const { success, meshes = [], root } = reader.ReadFile(format, Buffer.from(bytes), options);
  let area = 0;
  for (const { attributes, index } of meshes) {
    for (let at = 0; at < index.array.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => pointAt(attributes.position.array, index.array[at + k]));
      area += length(cross(subtract(b, a), subtract(c, a))) / 2;
    }
  }
  const points = meshes.flatMap(({ attributes }) => attributes.position.array);
  return { success, root, points, area, faces: meshes.flatMap((mesh) => mesh.brep_faces).length };
}

export async function readWithRhino(bytes) {
  const library = await loadRhino();
  const file = library.File3dm.fromByteArray(new Uint8Array(bytes));
  const objects = Array.from({ length: file.objects().count }, (_, k) => file.objects().get(k));
  const geometries = objects.map((object) => object.geometry());
  const surfaces = geometries.flatMap((geometry) =>
    geometry instanceof library.Brep
      ? Array.from({ length: geometry.surfaces().count }, (_, k) => geometry.surfaces().get(k))
      : [geometry],
  );
  /** Each: u, v, and the point that Rhino finds there. */
  const samples = surfaces.flatMap((surface) =>
    [
      [0.13, 0.71],
      [0.52, 0.07],
      [0.94, 0.45],
    ].map((shares) => {
      const [u, v] = shares.map(
        (share, axis) => surface.domain(axis)[0] * (1 - share) + surface.domain(axis)[1] * share,
      );
      return { u, v, point: surface.pointAt(u, v) };
    }),
  );
  return { file, objects, geometries, surfaces, samples };
}

/** Each point's distance from the nearest of the splines, as a share of their size. */
export async function distancesFrom(splines, points) {
  const nearest = new Float64Array(points.length / 3).fill(Infinity);
  const size = sizeOf(splines);
  for (const spline of splines) {
    const { distances } = await closestPoints(spline, sharedCopy(points), { origin: [0, 0, 0] }, serial);
    distances.forEach((distance, i) => (nearest[i] = Math.min(nearest[i], Math.abs(distance) / size)));
  }
  // On the lip of a break, the projection may settle on the other side.
  const searches = splines.map(elementSearch);
  return nearest.map((distance, i) =>
    distance < 1e-9 ? distance : Math.min(distance, ...searches.map((search) => search(pointAt(points, i)) / size)),
  );
}

/** Gives a point's distance by Gauss-Newton steps within one element, from each of the nearest of many samples. */
function elementSearch(spline) {
  const evaluator = new SplineEvaluator(spline);
  const at = (element, u, v) => (evaluator.evaluateIn(element, u, v, 1), pointAt(evaluator.point, 0));
  let samples;
  return (world) => {
    samples ??= Array.from({ length: 25 * evaluator.elements.count }, (_, k) => {
      const element = Math.floor(k / 25);
      const box = evaluator.elements.boxes.subarray(4 * element, 4 * element + 4);
      const start = [k % 5, Math.floor(k / 5) % 5].map(
        (step, axis) => box[2 * axis] + (step / 4) * (box[2 * axis + 1] - box[2 * axis]),
      );
      return { element, box, start, place: at(element, ...start) };
    });
    const point = subtract(world, spline.origin);
    const [x, y, z] = point;
    const squares = new Float64Array(
      samples.map(({ place }) => (place[0] - x) ** 2 + (place[1] - y) ** 2 + (place[2] - z) ** 2),
    );
    const limit = quantileInPlace(squares.slice(), Math.min(1, 150 / squares.length));
    let best = Infinity;
    for (const { element, box, start } of samples.filter((_, k) => squares[k] <= limit)) {
      let place = start;
      for (let step = 0; step < 10 && best > 1e-13; step++) {
        const offset = subtract(point, at(element, ...place));
        const [a, b] = [pointAt(evaluator.du, 0), pointAt(evaluator.dv, 0)];
        const normal = cross(a, b);
        const moves = [cross(offset, b), cross(a, offset)].map((turn) => dot(turn, normal) / dot(normal, normal) || 0);
        place = place.map((value, k) => Math.max(box[2 * k], Math.min(box[2 * k + 1], value + moves[k])));
        best = Math.min(best, length(offset));
      }
    }
    return best;
  };
}

export const largest = (values) => values.reduce((a, b) => Math.max(a, b), 0);
