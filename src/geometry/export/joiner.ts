import { pointAt, type Vec3 } from '../vector';
import type { Edge, Side } from './brep';
import type { FaceGrid } from './face-grid';
import { curvePoint, isoCurve, type Curve, type Patch } from './nurbs';
import type { Corner } from './trace-loops';

/** Makes the edges and vertices, once for all the faces that meet in them. */
export class Joiner {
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
    const { points } = curve;
    const isPoint = points.every((value, at) => Math.abs(value - points[at % 3]) <= this.weld / 2);
    const start = this.vertex(low, pointAt(points, 0));
    const end = this.vertex(high, pointAt(points, points.length / 3 - 1));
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

  /** A break may close at both its ends, so places between them are probed too. */
  private coincide(a: Curve, b: Curve): boolean {
    const [from, to] = [a.knots[0], a.knots[a.knots.length - 1]];
    return [0.47, 0.19, 0.83].every((share) => {
      const at = from + share * (to - from);
      return this.isSame(curvePoint(a, at), curvePoint(b, at));
    });
  }

  private isSame(a: Vec3, b: Vec3): boolean {
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2 <= this.weld ** 2;
  }
}
