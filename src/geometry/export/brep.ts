import type { Parallel } from '../../base/parallel';
import type { Rectangle, Spline } from '../spline/spline';
import type { Vec3 } from '../vector';
import { breaksOf } from './breaks';
import { DataMask } from './data-mask';
import { exactPatches } from './exact-patches';
import { weldDistance } from './extent';
import { faceGrid, type FaceGrid } from './face-grid';
import { Joiner } from './joiner';
import { boxOf, cropPatch, type Axis, type Curve, type Patch } from './nurbs';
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
  /** No larger than the face needs. */
  readonly patch: Patch;
  /** The patch goes all the way round a tube. */
  readonly isClosed: boolean;
  /** The outline, anticlockwise in the parameters, and then the holes. */
  readonly loops: readonly (readonly Side[])[];
}

/** A spline as CAD holds it. All points are relative to `origin`. */
export interface Brep {
  readonly origin: Vec3;
  readonly faces: readonly Face[];
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vec3[];
}

/** Faces share an edge wherever the surface is continuous. With `trim`, they end where the data does. */
export async function brepOf(spline: Spline, trim: boolean, parallel: Parallel): Promise<Brep> {
  const { origin, domain, support, closedU = false } = spline;
  const patches = await exactPatches(spline, parallel);
  const faces: Face[] = [];
  if (patches.length === 0) return { origin, faces, edges: [], vertices: [] };
  const grid = faceGrid(
    patches.map(boxOf),
    breaksOf(spline),
    new DataMask({ domain, support: trim ? support : undefined }),
  );
  const joiner = new Joiner(grid, closedU, weldDistance(spline));
  for (const [face, outlines] of traceLoops(grid, closedU).entries()) {
    const whole = patches[grid.patchOfFace[face]];
    const box = boxAround(outlines[0], grid);
    const patch = boxOf(whole).every((side, k) => side === box[k]) ? whole : cropPatch(whole, box);
    const loops: Side[][] = [];
    for (const corners of outlines) {
      loops.push(corners.map((corner, k) => joiner.side(face, patch, corner, corners[(k + 1) % corners.length])));
      await parallel.pause();
    }
    faces.push({ patch, loops, isClosed: closedU && box[0] === domain[0] && box[1] === domain[1] });
  }
  return { origin, faces, edges: joiner.edges, vertices: joiner.vertices };
}

function boxAround(corners: readonly Corner[], { lines }: FaceGrid): Rectangle {
  const side = (axis: Axis, pick: (a: number, b: number) => number): number =>
    lines[axis][corners.reduce((line, corner) => pick(line, corner[axis]), corners[0][axis])];
  return [side(0, Math.min), side(0, Math.max), side(1, Math.min), side(1, Math.max)];
}

/** Which of its patch's edges a side lies on, as an index into the patch's box; or -1. */
export function borderOf({ along, fixed }: Side, patch: Patch): number {
  return boxOf(patch).findIndex((edge, k) => k >> 1 !== along && edge === fixed);
}

export function isUntrimmed({ patch, loops }: Face): boolean {
  return loops.flat().every((side) => borderOf(side, patch) >= 0);
}

/** Each vertex's stand-in, for formats without edges of no length: both ends of such an edge become one vertex. */
export function poleVertices({ vertices, edges }: Brep): number[] {
  const parents = [...vertices.keys()];
  const root = (vertex: number): number => (parents[vertex] === vertex ? vertex : root(parents[vertex]));
  for (const { start, end, isPoint } of edges) if (isPoint) parents[root(end)] = root(start);
  return parents.map(root);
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
