/**
 * In index space every line of the mesh is four lines, 0 to 3, no distance apart. An edge of multiplicity 1 lies on
 * line 1, one of 2 on lines 1 and 2, and a broken one on all four. Where the lines of two edges cross is an anchor.
 */
import { inChunks, type Parallel } from '../../../base/parallel';
import { edgeBetween, type TMesh } from './t-mesh';

export const BROKEN = 4;

/** The first index line of each multiplicity. */
const FIRST_LINE = [0, 1, 1, 0, 0];

/** [anchors × 5] each, in lines of cells. */
export interface LocalKnots {
  readonly alongU: Int32Array;
  readonly alongV: Int32Array;
}

/** The paper's GenLocalKnotVector, for every vertex. `multiplicities` has one for each edge. */
export async function localKnots(mesh: TMesh, multiplicities: Uint8Array, parallel: Parallel): Promise<LocalKnots> {
  const rays = new Rays(mesh, multiplicities);
  const { boxes } = mesh;
  const visit = (start: number, end: number): void => {
    for (let face = start; face < end; face++) {
      for (let corner = 0; corner < 4; corner++) {
        rays.addAnchors(face, boxes[4 * face + (corner & 1)], boxes[4 * face + 2 + (corner >> 1)]);
      }
    }
  };
  await inChunks(parallel, boxes.length / 4, visit, 4096);
  return { alongU: Int32Array.from(rays.knots[0]), alongV: Int32Array.from(rays.knots[1]) };
}

class Rays {
  readonly knots: readonly number[][] = [[], []];

  constructor(
    private readonly mesh: TMesh,
    private readonly multiplicities: Uint8Array,
  ) {}

  /** Those of the vertex at (a, b), unless an earlier face than this one has it for a corner too. */
  addAnchors(face: number, a: number, b: number): void {
    const { columns, rows } = this.mesh;
    if (this.firstFaceAt(a, b) !== face) return;
    const arms = this.armsAt(a, b);
    for (let j = b === 0 ? 2 : 0; j < (b === rows ? 2 : 4); j++) {
      const acrossU = crossed(arms, 0, j);
      for (let i = a === 0 ? 2 : 0; i < (a === columns ? 2 : 4); i++) {
        const acrossV = crossed(arms, 1, i);
        if (!hasLine(acrossU, i) || !hasLine(acrossV, j)) continue;
        this.shoot(0, a, b, i - FIRST_LINE[acrossU], acrossU, j);
        this.shoot(1, b, a, j - FIRST_LINE[acrossV], acrossV, i);
      }
    }
  }

  /** Adds five knots along `axis`, from the `rank`th of `count` lines at `start`, on index line `lane` of `level`. */
  private shoot(axis: number, start: number, level: number, rank: number, count: number, lane: number): void {
    const knots = this.knots[axis];
    const middle = knots.push(start, start, start, start, start) - 3;
    for (let way = -1; way <= 1; way += 2) {
      for (let found = way < 0 ? rank : count - 1 - rank, place = start; found < 2;) {
        place = this.nextPlace(axis, place, level, way);
        const lines = crossed(axis ? this.armsAt(level, place) : this.armsAt(place, level), axis, lane);
        for (let k = 0; k < lines && found < 2; k++) knots[middle + way * ++found] = place;
      }
    }
  }

  /** The nearest far side of the faces on either side of a ray. */
  private nextPlace(axis: number, place: number, level: number, way: number): number {
    const { boxes } = this.mesh;
    const cell = way < 0 ? place - 1 : place;
    const one = axis ? this.faceAt(level - 1, cell) : this.faceAt(cell, level - 1);
    const other = axis ? this.faceAt(level, cell) : this.faceAt(cell, level);
    const side = 2 * axis + Number(way > 0);
    const first = boxes[4 * (one < 0 ? other : one) + side];
    const second = boxes[4 * (other < 0 ? one : other) + side];
    return way < 0 ? Math.max(first, second) : Math.min(first, second);
  }

  private firstFaceAt(a: number, b: number): number {
    const { boxes } = this.mesh;
    for (let corner = 0; ; corner++) {
      const face = this.faceAt(a - (corner & 1), b - (corner >> 1));
      if (face >= 0 && boxes[4 * face + (corner & 1)] === a && boxes[4 * face + 2 + (corner >> 1)] === b) return face;
    }
  }

  /** The multiplicities of the edges that leave a place downwards, upwards, to the left and to the right, 4 bits each. */
  private armsAt(a: number, b: number): number {
    const lowerLeft = this.faceAt(a - 1, b - 1);
    const lowerRight = this.faceAt(a, b - 1);
    const upperLeft = this.faceAt(a - 1, b);
    const upperRight = this.faceAt(a, b);
    return (
      this.between(lowerLeft, lowerRight, 0) |
      (this.between(upperLeft, upperRight, 0) << 4) |
      (this.between(lowerLeft, upperLeft, 1) << 8) |
      (this.between(lowerRight, upperRight, 1) << 12)
    );
  }

  /** The rim counts as broken. */
  private between(before: number, after: number, axis: number): number {
    if (before === after) return 0;
    return before < 0 || after < 0 ? BROKEN : this.multiplicities[edgeBetween(this.mesh, before, after, axis)];
  }

  private faceAt(column: number, row: number): number {
    const { columns, rows, faceOf } = this.mesh;
    return column < 0 || row < 0 || column >= columns || row >= rows ? -1 : faceOf[row * columns + column];
  }
}

function hasLine(multiplicity: number, line: number): boolean {
  return line >= FIRST_LINE[multiplicity] && line < FIRST_LINE[multiplicity] + multiplicity;
}

/**
 * How many lines a ray along `axis` crosses at a place with these arms, running on index line `lane`. An edge that ends
 * on a multiple one reaches only the lines on its own side, so the two sides of a break know nothing of each other.
 */
function crossed(arms: number, axis: number, lane: number): number {
  const low = (arms >> (8 * axis)) & 15;
  const high = (arms >> (8 * axis + 4)) & 15;
  const behind = (arms >> (8 - 8 * axis)) & 15;
  const ahead = (arms >> (12 - 8 * axis)) & 15;
  const isSingle = behind <= 1 && ahead <= 1;
  const isShared = isSingle ? lane === 1 : behind !== ahead;
  return isShared ? Math.max(low, high) : lane < 2 ? low : high;
}
