import type { Parallel } from '../../src/base/parallel';
import type { SplineEvaluator } from '../../src/geometry/spline/evaluate';
import { isMeshEdge } from '../../src/geometry/spline/mesh-edge';
import type { Spline } from '../../src/geometry/spline/spline';
import { hasData } from '../../src/geometry/spline/support';

/** Each element has its own vertices, so that a break in the surface has no skirt across it. */
export interface SplineMesh {
  /** [vertices × 3], relative to the spline's origin */
  readonly points: Float64Array;
  readonly normals: Float32Array;
  readonly curvature: Float32Array;
  /** [vertices × 2] */
  readonly parameters: Float64Array;
  /** Triangles where the scan has data, and elsewhere. */
  readonly onData: number[];
  readonly offData: number[];
  /** The mesh's edges where the scan has data, as pairs of vertices. */
  readonly edges: number[];
}

export interface Sampling {
  /** The usual distance between vertices, in u and in v. */
  readonly steps: readonly [number, number];
  /** Whether to mesh the parts without data too. */
  readonly beyond: boolean;
}

/** With more elements than this, one quadrilateral will do for each. */
const MANY_ELEMENTS = 20_000;
const VERTICES_PER_TURN = 8192;

export async function splineMesh(
  evaluator: SplineEvaluator,
  { steps, beyond }: Sampling,
  parallel: Parallel,
): Promise<SplineMesh> {
  const { count, boxes } = evaluator.elements;
  const fewest = count > MANY_ELEMENTS || !beyond ? 1 : 2;
  const sides = new Uint32Array(2 * count).map((_, at) =>
    Math.max(fewest, Math.round((boxes[2 * at + 1] - boxes[2 * at]) / steps[at & 1])),
  );
  let most = 0;
  for (let at = 0; at < sides.length; at += 2) most += (sides[at] + 1) * (sides[at + 1] + 1);
  const builder = new MeshBuilder(evaluator, most, beyond);
  for (let element = 0, paused = 0; element < count; element++) {
    builder.addElement(element, sides[2 * element], sides[2 * element + 1]);
    if (builder.count - paused < VERTICES_PER_TURN) continue;
    paused = builder.count;
    await parallel.pause();
  }
  return builder.finish();
}

export function isOnData({ domain, support }: Spline, u: number, v: number): boolean {
  if (!support) return true;
  return hasData(support, (u - domain[0]) / (domain[1] - domain[0]), (v - domain[2]) / (domain[3] - domain[2]));
}

class MeshBuilder {
  count = 0;
  private readonly mesh: SplineMesh;
  /** For the grid of the element at hand: each node's vertex, or -1 while no quadrilateral has needed it. */
  private vertices = new Int32Array();

  constructor(
    private readonly evaluator: SplineEvaluator,
    most: number,
    private readonly beyond: boolean,
  ) {
    const [points, parameters] = [new Float64Array(3 * most), new Float64Array(2 * most)];
    const [normals, curvature] = [new Float32Array(3 * most), new Float32Array(most)];
    this.mesh = { points, normals, curvature, parameters, onData: [], offData: [], edges: [] };
  }

  addElement(element: number, columns: number, rows: number): void {
    const { evaluator, mesh } = this;
    const { boxes } = evaluator.elements;
    const u0 = boxes[4 * element];
    const v0 = boxes[4 * element + 2];
    const stepU = (boxes[4 * element + 1] - u0) / columns;
    const stepV = (boxes[4 * element + 3] - v0) / rows;
    if (!evaluator.evaluateIn(element, u0 + (stepU * columns) / 2, v0 + (stepV * rows) / 2)) return;
    const [hasLeft, hasBottom] = [0, 2].map((side) => isMeshEdge(evaluator.elements, element, side));
    const nodes = (columns + 1) * (rows + 1);
    if (this.vertices.length < nodes) this.vertices = new Int32Array(2 * nodes);
    const vertices = this.vertices.fill(-1, 0, nodes);
    const vertexAt = (column: number, row: number): number => {
      const node = row * (columns + 1) + column;
      if (vertices[node] < 0) vertices[node] = this.addVertex(element, u0 + column * stepU, v0 + row * stepV);
      return vertices[node];
    };
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const isOn = isOnData(evaluator.spline, u0 + (column + 0.5) * stepU, v0 + (row + 0.5) * stepV);
        if (!isOn && !this.beyond) continue;
        const a = vertexAt(column, row);
        const b = vertexAt(column + 1, row);
        const c = vertexAt(column, row + 1);
        const d = vertexAt(column + 1, row + 1);
        (isOn ? mesh.onData : mesh.offData).push(a, b, d, a, d, c);
        if (isOn && row === 0 && hasBottom) mesh.edges.push(a, b);
        if (isOn && column === 0 && hasLeft) mesh.edges.push(a, c);
      }
    }
  }

  /** Copies, since a view would take its whole buffer along to the editor. */
  finish(): SplineMesh {
    const { mesh, count } = this;
    return {
      ...mesh,
      points: mesh.points.subarray(0, 3 * count),
      parameters: mesh.parameters.subarray(0, 2 * count),
      normals: mesh.normals.slice(0, 3 * count),
      curvature: mesh.curvature.slice(0, count),
    };
  }

  private addVertex(element: number, u: number, v: number): number {
    const { evaluator, mesh, count } = this;
    const { point, du, dv, duu, duv, dvv } = evaluator;
    evaluator.evaluateIn(element, u, v, evaluator.spline.isPicture ? 0 : 2);
    across[0] = du[1] * dv[2] - du[2] * dv[1];
    across[1] = du[2] * dv[0] - du[0] * dv[2];
    across[2] = du[0] * dv[1] - du[1] * dv[0];
    const area = Math.sqrt(inner(across, across));
    for (let k = 0; k < 3; k++) {
      mesh.points[3 * count + k] = point[k];
      mesh.normals[3 * count + k] = across[k] /= area || 1;
    }
    const bending =
      inner(dv, dv) * inner(duu, across) - 2 * inner(du, dv) * inner(duv, across) + inner(du, du) * inner(dvv, across);
    mesh.curvature[count] = bending / (2 * area * area) || 0;
    mesh.parameters[2 * count] = u;
    mesh.parameters[2 * count + 1] = v;
    return this.count++;
  }
}

const across = new Float64Array(3);

function inner(a: Float64Array, b: Float64Array): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
