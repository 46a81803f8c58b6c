import { inChunks, type Parallel } from '../../base/parallel';
import { outwardSign } from '../analysis/pixel-view';
import { roundStep } from '../analysis/round-step';
import { SplineEvaluator } from '../spline/evaluate';
import type { Spline } from '../spline/spline';
import type { Vec3 } from '../vector';
import { CellCorners } from './cell-corners';
import { chordCells, totalSag } from './chord-cells';
import { DataMask } from './data-mask';
import { sizeOf, weldDistance } from './extent';

/** Triangles that share their vertices everywhere but across a break. */
export interface Mesh {
  readonly origin: Vec3;
  /** [vertices × 3], on the surface, relative to `origin`. */
  readonly points: Float64Array;
  /** [vertices × 3]: the surface's own, on the side that was scanned. */
  readonly normals: Float32Array;
  /** [vertices × 2] */
  readonly parameters: Float64Array;
  /** [triangles × 3], anticlockwise about the normals. */
  readonly triangles: Uint32Array;
  /** [triangles] */
  readonly elements: Uint32Array;
}

export interface MeshOptions {
  /** How far a triangle may be from the surface. */
  readonly chord: number | 'auto';
  readonly trim: boolean;
}

const AUTO_CHORD = 1e-4;
const AUTO_CELLS = 300_000;

/** A mesh for each spline, and the chord tolerance that they keep. */
export async function tessellate(
  splines: readonly Spline[],
  { chord: given, trim }: MeshOptions,
  parallel: Parallel,
): Promise<{ meshes: Mesh[]; chord: number }> {
  const parts = splines.map((spline) => ({
    evaluator: new SplineEvaluator(spline),
    mask: new DataMask({ domain: spline.domain, support: trim ? spline.support : undefined }),
  }));
  const sag = (): number => parts.reduce((sum, { evaluator, mask }) => sum + totalSag(evaluator, mask), 0);
  const chord =
    given === 'auto' ? roundStep(Math.max((AUTO_CHORD * sizeOf(splines)) / 2.5, sag() / AUTO_CELLS)) : given;
  const meshes: Mesh[] = [];
  for (const { evaluator, mask } of parts) {
    meshes.push(await triangulate(evaluator, await chordCells(evaluator, mask, chord, parallel), parallel));
  }
  return { meshes: outwardSign(splines) > 0 ? meshes : meshes.map(turnedOver), chord };
}

function turnedOver(mesh: Mesh): Mesh {
  const triangles = mesh.triangles.map((_, at) => mesh.triangles[at + 2 - 2 * (at % 3)]);
  return { ...mesh, triangles, normals: mesh.normals.map((part) => -part) };
}

/** A cell with its neighbours' corners on its sides becomes a fan about its middle, so no crack opens there. */
async function triangulate(evaluator: SplineEvaluator, cells: readonly number[], parallel: Parallel): Promise<Mesh> {
  const { closedU, domain, origin } = evaluator.spline;
  const corners = new CellCorners(cells, closedU ? [domain[0], domain[1]] : undefined);
  await parallel.pause();
  const vertices = new Vertices(evaluator, corners.count);
  const [triangles, elements]: number[][] = [[], []];
  const addCell = (cell: number): void => {
    const at = 5 * cell;
    const element = cells[at];
    const ring: number[] = [];
    corners.around(cell, (corner, u, v) => ring.push(vertices.atCorner(corner, element, u, v)));
    const addTriangle = (a: number, b: number, c: number): void => {
      if (vertices.coincide(a, b) || vertices.coincide(b, c) || vertices.coincide(c, a)) return;
      triangles.push(a, b, c);
      elements.push(element);
    };
    if (ring.length === 4) {
      addTriangle(ring[0], ring[1], ring[2]);
      addTriangle(ring[0], ring[2], ring[3]);
    } else if (ring.length > 4) {
      const middle = vertices.add(element, (cells[at + 1] + cells[at + 2]) / 2, (cells[at + 3] + cells[at + 4]) / 2);
      ring.forEach((vertex, k) => addTriangle(middle, vertex, ring[(k + 1) % ring.length]));
    }
  };
  const addCells = (start: number, end: number): void => {
    for (let cell = start; cell < end; cell++) addCell(cell);
  };
  await inChunks(parallel, cells.length / 5, addCells, 8192);
  return {
    origin,
    points: Float64Array.from(vertices.points),
    normals: Float32Array.from(vertices.normals),
    parameters: Float64Array.from(vertices.parameters),
    triangles: Uint32Array.from(triangles),
    elements: Uint32Array.from(elements),
  };
}

class Vertices {
  readonly points: number[] = [];
  readonly normals: number[] = [];
  readonly parameters: number[] = [];
  /** A corner on a break has a vertex for each side. These are its latest, and each vertex's forerunner. */
  private readonly latest: Int32Array;
  private readonly earlier: number[] = [];
  private readonly weld: number;

  constructor(
    private readonly evaluator: SplineEvaluator,
    corners: number,
  ) {
    this.latest = new Int32Array(corners).fill(-1);
    this.weld = weldDistance(evaluator.spline);
  }

  atCorner(corner: number, element: number, u: number, v: number): number {
    const { evaluator, latest } = this;
    if (latest[corner] >= 0) evaluator.evaluateIn(element, u, v);
    for (let vertex = latest[corner]; vertex >= 0; vertex = this.earlier[vertex]) {
      if (this.isAt(vertex, evaluator.point, 0)) return vertex;
    }
    return (latest[corner] = this.add(element, u, v, latest[corner]));
  }

  add(element: number, u: number, v: number, earlier = -1): number {
    const { evaluator } = this;
    const { point, du, dv } = evaluator;
    const { boxes } = evaluator.elements;
    evaluator.evaluateIn(element, u, v, 1);
    this.points.push(point[0], point[1], point[2]);
    this.parameters.push(u, v);
    const [width, height] = [
      boxes[4 * element + 1] - boxes[4 * element],
      boxes[4 * element + 3] - boxes[4 * element + 2],
    ];
    // At a pole one derivative vanishes, and the normal is its limit from within the element.
    if (Math.min(sizeOfVector(du) * width, sizeOfVector(dv) * height) <= this.weld) {
      const [toU, toV] = [boxes[4 * element] + width / 2 - u, boxes[4 * element + 2] + height / 2 - v];
      evaluator.evaluateIn(element, u + 1e-5 * toU, v + 1e-5 * toV, 1);
    }
    const normal = [du[1] * dv[2] - du[2] * dv[1], du[2] * dv[0] - du[0] * dv[2], du[0] * dv[1] - du[1] * dv[0]];
    const size = sizeOfVector(normal);
    this.normals.push(size ? normal[0] / size : 0, size ? normal[1] / size : 0, size ? normal[2] / size : 1);
    return this.earlier.push(earlier) - 1;
  }

  coincide(a: number, b: number): boolean {
    return this.isAt(a, this.points, 3 * b);
  }

  private isAt(vertex: number, places: ArrayLike<number>, at: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      if (Math.abs(this.points[3 * vertex + axis] - places[at + axis]) > this.weld) return false;
    }
    return true;
  }
}

function sizeOfVector(vector: ArrayLike<number>): number {
  return Math.sqrt(vector[0] ** 2 + vector[1] ** 2 + vector[2] ** 2);
}
