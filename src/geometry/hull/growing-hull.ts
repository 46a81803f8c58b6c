import { orientation } from './orientation';

const FREE = -1;

/**
 * A convex hull that takes points one by one. Each is located by walking over the faces, as seen from a point inside,
 * so it is fast when neighbours follow each other.
 *
 * Face f owns the edges 4f to 4f + 2, anticlockwise from outside. Slot 4f + 3 of `starts` holds the last point that saw it.
 */
export class GrowingHull {
  /** Per edge, the point it starts at. */
  private starts = new Int32Array(1024);
  /** Per edge, the same edge in the face next to it. */
  private twins = new Int32Array(1024);
  private used = 0;
  private firstFree = FREE;
  private face = 0;
  /** Per point on the horizon, the new face whose outer edge starts there. */
  private readonly faceFrom: Int32Array;
  private readonly seen: number[] = [];
  private readonly horizon: number[] = [];

  /** `inside` is the index of a point strictly within the tetrahedron of `corners`. */
  constructor(
    private readonly points: Float64Array,
    corners: readonly number[],
    private readonly inside: number,
  ) {
    this.faceFrom = new Int32Array(points.length / 3);
    const [first, second, c, d] = corners;
    const [a, b] = orientation(points, first, second, c, d) < 0 ? [first, second] : [second, first];
    const faces = [this.addFace(a, b, c), this.addFace(b, a, d), this.addFace(c, b, d), this.addFace(a, c, d)];
    const edges = faces.flatMap((face) => [face, face + 1, face + 2]);
    const { starts } = this;
    for (const edge of edges) {
      const isTwin = (other: number): boolean =>
        starts[other] === starts[next(edge)] && starts[next(other)] === starts[edge];
      this.twins[edge] = edges.filter(isTwin)[0];
    }
  }

  /** A point within the hull or on it changes nothing. */
  add(point: number): void {
    const face = this.locate(point);
    if (this.heightOver(face, point) > 0) this.cover(point, this.findHorizon(point, face));
  }

  /** Per point, 1 for a vertex. */
  vertices(): Uint8Array {
    const flags = new Uint8Array(this.points.length / 3);
    const { starts } = this;
    for (let face = 0; face < this.used; face += 4) {
      if (starts[face] !== FREE) flags[starts[face]] = flags[starts[face + 1]] = flags[starts[face + 2]] = 1;
    }
    return flags;
  }

  private heightOver(face: number, point: number): number {
    const { starts } = this;
    return orientation(this.points, starts[face], starts[face + 1], starts[face + 2], point);
  }

  /** The face that the ray from inside through the point leaves by. On a convex body this walk cannot circle. */
  private locate(point: number): number {
    const { points, starts, twins, inside } = this;
    let edge = this.face;
    for (let untested = 3; untested > 0; edge = next(edge)) {
      if (orientation(points, inside, starts[edge], starts[next(edge)], point) < 0) {
        edge = twins[edge];
        untested = 2;
      } else untested--;
    }
    return (this.face = edge & ~3);
  }

  /** Frees the faces that the point sees, lists the edges of the others that border them, and gives their number. */
  private findHorizon(point: number, first: number): number {
    const { starts, twins, seen, horizon } = this;
    let faces = 1;
    let edges = 0;
    seen[0] = first;
    starts[first + 3] = point;
    for (let k = 0; k < faces; k++) {
      const face = seen[k];
      for (let edge = face; edge < face + 3; edge++) {
        const other = twins[edge] & ~3;
        if (starts[other + 3] === point) continue;
        // A face in the point's plane goes too, or its corners could be left within a larger flat face.
        if (this.heightOver(other, point) >= 0) {
          starts[other + 3] = point;
          seen[faces++] = other;
        } else horizon[edges++] = twins[edge];
      }
      starts[face] = FREE;
      twins[face + 3] = this.firstFree;
      this.firstFree = face;
    }
    return edges;
  }

  private cover(point: number, edges: number): void {
    const { horizon, faceFrom } = this;
    for (let k = 0; k < edges; k++) {
      const edge = horizon[k];
      const from = this.starts[next(edge)];
      const face = this.addFace(from, this.starts[edge], point);
      this.twins[face] = edge;
      this.twins[edge] = faceFrom[from] = this.face = face;
    }
    const { starts, twins } = this;
    for (let k = 0; k < edges; k++) {
      const face = twins[horizon[k]];
      const following = faceFrom[starts[face + 1]];
      twins[face + 1] = following + 2;
      twins[following + 2] = face + 1;
    }
  }

  private addFace(a: number, b: number, c: number): number {
    let face = this.firstFree;
    if (face === FREE) {
      if (this.used === this.starts.length) [this.starts, this.twins] = [doubled(this.starts), doubled(this.twins)];
      face = this.used;
      this.used += 4;
    } else this.firstFree = this.twins[face + 3];
    const { starts } = this;
    starts[face] = a;
    starts[face + 1] = b;
    starts[face + 2] = c;
    starts[face + 3] = FREE;
    return face;
  }
}

function next(edge: number): number {
  return edge & 2 ? edge - 2 : edge + 1;
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
