import type { Parallel } from '../../base/parallel';
import type { Spline } from '../spline/spline';
import { length, pointAt, subtract, type Vec3 } from '../vector';
import { DataMask } from './data-mask';
import { exactPatches } from './exact-patches';
import { weldDistance } from './extent';
import { faceGrid, type FaceGrid } from './face-grid';
import { boxOf, curvePoint, isoCurve, type Axis, type Curve, type Patch } from './nurbs';
import { traceLoops, type Corner } from './trace-loops';

/** One face's use of an edge. Parameter `along` runs from `from` to `to`, and the other is `fixed`. */
export interface Side {
  readonly face: number;
  readonly edge: number;
  readonly along: Axis;
  readonly fixed: number;
  readonly from: number;
  readonly to: number;
}

/** It runs the way that its parameter rises, from vertex `start` to vertex `end`. */
export interface Edge {
  readonly curve: Curve;
  readonly start: number;
  readonly end: number;
  /** Two where faces are joined, or where one meets itself at a seam. */
  readonly sides: Side[];
  /** It has no length: a pole. */
  readonly isPoint: boolean;
}

export interface Face {
  readonly patch: Patch;
  /** The outline, anticlockwise in the parameters, and then the holes. */
  readonly loops: readonly (readonly Side[])[];
}

/** A spline as CAD holds it. All points are relative to `origin`. */
export interface Brep {
  readonly origin: Vec3;
  readonly closedU: boolean;
  readonly faces: readonly Face[];
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vec3[];
}

/** Faces share an edge wherever the surface is continuous. With `trim`, they end where the data does. */
export async function brepOf(spline: Spline, trim: boolean, parallel: Parallel): Promise<Brep> {
  const { origin, domain, support, closedU = false } = spline;
  const patches = await exactPatches(spline, parallel);
  const faces: Face[] = [];
  if (patches.length === 0) return { origin, closedU, faces, edges: [], vertices: [] };
  const grid = faceGrid(patches.map(boxOf), new DataMask({ domain, support: trim ? support : undefined }));
  const joiner = new Joiner(grid, closedU, weldDistance(spline));
  for (const [face, outlines] of traceLoops(grid, closedU).entries()) {
    const patch = patches[grid.patchOfFace[face]];
    const loops: Side[][] = [];
    for (const corners of outlines) {
      loops.push(corners.map((corner, k) => joiner.side(face, patch, corner, corners[(k + 1) % corners.length])));
      await parallel.pause();
    }
    faces.push({ patch, loops });
  }
  return { origin, closedU, faces, edges: joiner.edges, vertices: joiner.vertices };
}

/** The faces, in groups that hang together by their edges. */
export function shellsOf({ faces, edges }: Brep): number[][] {
  const seen = new Set<number>();
  const shells: number[][] = [];
  for (const first of faces.keys()) {
    if (seen.has(first)) continue;
    const shell = new Set([first]);
    for (const face of shell) {
      seen.add(face);
      for (const { edge } of faces[face].loops.flat()) for (const side of edges[edge].sides) shell.add(side.face);
    }
    shells.push([...shell]);
  }
  return shells;
}

/** The parameters at which a side starts and ends. */
export function endsOf({ along, fixed, from, to }: Side): [u: number, v: number][] {
  return [from, to].map((value) => (along ? [fixed, value] : [value, fixed]));
}

/** Makes the edges and vertices, once for all the faces that meet in them. */
class Joiner {
  readonly edges: Edge[] = [];
  readonly vertices: Vec3[] = [];
  private readonly verticesAt = new Map<number, number[]>();
  private readonly edgeAt = new Map<string, number>();

  constructor(
    private readonly grid: FaceGrid,
    private readonly closedU: boolean,
    private readonly weld: number,
  ) {}

  side(face: number, patch: Patch, a: Corner, b: Corner): Side {
    const { lines } = this.grid;
    const along = a[0] === b[0] ? 1 : 0;
    const [low, high] = a[along] < b[along] ? [a, b] : [b, a];
    const [fixed, from, to] = [lines[1 - along][a[1 - along]], lines[along][a[along]], lines[along][b[along]]];
    const curve = isoCurve(patch, along, fixed, Math.min(from, to), Math.max(from, to));
    const controls = Array.from({ length: curve.points.length / 3 }, (_, k) => pointAt(curve.points, k));
    const isPoint = controls.every((point) => this.isSame(point, controls[0]));
    const start = this.vertex(low, controls[0]);
    const end = this.vertex(high, controls[controls.length - 1]);
    const key = `${along} ${this.keyOf(low)} ${start} ${end}`;
    let edge = this.edgeAt.get(key);
    if (edge === undefined || !this.coincide(this.edges[edge].curve, curve)) {
      edge = this.edges.push({ curve, start, end, sides: [], isPoint }) - 1;
      this.edgeAt.set(key, edge);
    }
    const side = { face, edge, along, fixed, from, to } as const;
    this.edges[edge].sides.push(side);
    return side;
  }

  private vertex(corner: Corner, point: Vec3): number {
    const here = this.verticesAt.get(this.keyOf(corner)) ?? [];
    const found = here.find((vertex) => this.isSame(this.vertices[vertex], point));
    if (found !== undefined) return found;
    this.verticesAt.set(this.keyOf(corner), [...here, this.vertices.length]);
    return this.vertices.push(point) - 1;
  }

  private keyOf([i, j]: Corner): number {
    const { columns } = this.grid;
    return j * (columns + 1) + (this.closedU ? i % columns : i);
  }

  /** A break may close at both ends of an edge, so every span is probed. */
  private coincide(a: Curve, b: Curve): boolean {
    const knots = [...new Set([...a.knots, ...b.knots])].sort((x, y) => x - y);
    return knots.slice(1).every((knot, k) =>
      [0.3, 0.8].every((share) => {
        const at = knots[k] + share * (knot - knots[k]);
        return this.isSame(curvePoint(a, at), curvePoint(b, at));
      }),
    );
  }

  private isSame(a: Vec3, b: Vec3): boolean {
    return length(subtract(a, b)) <= this.weld;
  }
}
