import type { Parallel } from '../../src/base/parallel';
import { SplineEvaluator } from '../../src/geometry/spline/evaluate';
import type { Spline } from '../../src/geometry/spline/spline';
import { hasData } from '../../src/geometry/spline/support';
import { cross, dot, length, pointAt, scale } from '../../src/geometry/vector';

/** Each element has its own vertices, so that a break in the surface has no skirt across it. */
export interface SplineMesh {
  /** [vertices × 3], relative to the spline's origin */
  readonly points: number[];
  readonly normals: number[];
  readonly curvature: number[];
  /** [vertices × 2] */
  readonly parameters: number[];
  /** Triangles where the scan has data, and elsewhere. */
  readonly onData: number[];
  readonly offData: number[];
  /** The elements' edges where the scan has data, as pairs of vertices. */
  readonly edges: number[];
}

export async function splineMesh(spline: Spline, stepsAcross: number, parallel: Parallel): Promise<SplineMesh> {
  const evaluator = new SplineEvaluator(spline);
  const { count, boxes } = evaluator.elements;
  const { domain, support } = spline;
  const [width, height] = [domain[1] - domain[0], domain[3] - domain[2]];
  const fewestSteps = count > 20_000 ? 1 : 2;
  const mesh: SplineMesh = {
    points: [],
    normals: [],
    curvature: [],
    parameters: [],
    onData: [],
    offData: [],
    edges: [],
  };
  for (let element = 0; element < count; element++) {
    const [u0, u1, v0, v1] = boxes.subarray(4 * element, 4 * element + 4);
    const columns = Math.max(fewestSteps, Math.round((stepsAcross * (u1 - u0)) / width));
    const rows = Math.max(fewestSteps, Math.round((stepsAcross * (v1 - v0)) / height));
    const [stepU, stepV] = [(u1 - u0) / columns, (v1 - v0) / rows];
    if (!evaluator.evaluateIn(element, (u0 + u1) / 2, (v0 + v1) / 2)) continue;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const [u, v] = [u0 + column * stepU, v0 + row * stepV];
        evaluator.evaluateIn(element, u, v, 2);
        const d = addVertex(mesh, evaluator, u, v);
        if (row === 0 || column === 0) continue;
        const [a, b, c] = [d - columns - 2, d - columns - 1, d - 1];
        const isOnData =
          !support || hasData(support, (u - stepU / 2 - domain[0]) / width, (v - stepV / 2 - domain[2]) / height);
        (isOnData ? mesh.onData : mesh.offData).push(a, b, d, a, d, c);
        if (isOnData && row === 1) mesh.edges.push(a, b);
        if (isOnData && column === 1) mesh.edges.push(a, c);
      }
    }
    if (element % 64 === 0) await parallel.pause();
  }
  return mesh;
}

function addVertex(mesh: SplineMesh, evaluator: SplineEvaluator, u: number, v: number): number {
  const [point, du, dv] = [pointAt(evaluator.point, 0), pointAt(evaluator.du, 0), pointAt(evaluator.dv, 0)];
  const across = cross(du, dv);
  const area = length(across);
  const normal = scale(across, 1 / (area || 1));
  const bend = (second: Float64Array): number => dot(pointAt(second, 0), normal);
  const twiceMean =
    dot(dv, dv) * bend(evaluator.duu) - 2 * dot(du, dv) * bend(evaluator.duv) + dot(du, du) * bend(evaluator.dvv);
  mesh.points.push(...point);
  mesh.normals.push(...normal);
  mesh.parameters.push(u, v);
  return mesh.curvature.push(twiceMean / (2 * area * area) || 0) - 1;
}
