import { LEAF_POINTS, type BoxTree } from './box-tree.kernel';

/** Finds the nearest points, exactly. Make one and ask it many times: each answer replaces the last. */
export class NeighbourSearch {
  /** The neighbours' indices and squared distances, as a heap: the farthest is first. */
  readonly indices: Uint32Array;
  readonly squares: Float64Array;
  private readonly heightWeight: number;
  private readonly pendingNodes = new Uint32Array(64);
  private readonly pendingSquares = new Float64Array(64);
  private readonly query = new Float64Array(3);

  /** With two `axes`, distances are taken in x and y alone. There are fewer than `count` only in a smaller cloud. */
  constructor(
    private readonly tree: BoxTree,
    count: number,
    axes: 2 | 3,
  ) {
    this.indices = new Uint32Array(Math.min(count, tree.points.length / 3));
    this.squares = new Float64Array(this.indices.length);
    this.heightWeight = axes - 2;
  }

  find(x: number, y: number, z: number): void {
    const { squares, pendingNodes, pendingSquares, query } = this;
    const { leaves } = this.tree;
    query[0] = x;
    query[1] = y;
    query[2] = z;
    for (let i = 0; i < squares.length; i++) squares[i] = Infinity;
    pendingNodes[0] = 1;
    pendingSquares[0] = 0;
    for (let pending = 1; pending > 0;) {
      const node = pendingNodes[--pending];
      if (pendingSquares[pending] >= squares[0]) continue;
      if (node >= leaves) {
        this.visitLeaf(node - leaves);
        continue;
      }
      const left = this.squareToBox(2 * node);
      const right = this.squareToBox(2 * node + 1);
      const nearer = left <= right ? 0 : 1;
      pendingNodes[pending] = 2 * node + 1 - nearer;
      pendingSquares[pending++] = nearer ? left : right;
      pendingNodes[pending] = 2 * node + nearer;
      pendingSquares[pending++] = nearer ? right : left;
    }
  }

  private squareToBox(node: number): number {
    const { boxes } = this.tree;
    const { query } = this;
    const at = 6 * node;
    if (boxes[at] === Infinity) return Infinity;
    const dx = positivePart(boxes[at] - query[0]) + positivePart(query[0] - boxes[at + 3]);
    const dy = positivePart(boxes[at + 1] - query[1]) + positivePart(query[1] - boxes[at + 4]);
    const dz = positivePart(boxes[at + 2] - query[2]) + positivePart(query[2] - boxes[at + 5]);
    return dx * dx + dy * dy + this.heightWeight * dz * dz;
  }

  private visitLeaf(leaf: number): void {
    const { points } = this.tree;
    const { indices, squares, heightWeight, query } = this;
    const end = Math.min(points.length / 3, (leaf + 1) * LEAF_POINTS);
    for (let point = leaf * LEAF_POINTS; point < end; point++) {
      const dx = points[3 * point] - query[0];
      const dy = points[3 * point + 1] - query[1];
      const dz = points[3 * point + 2] - query[2];
      const square = dx * dx + dy * dy + heightWeight * dz * dz;
      if (square >= squares[0]) continue;
      let hole = 0;
      for (let child = 1; child < squares.length; child = 2 * hole + 1) {
        if (child + 1 < squares.length && squares[child + 1] > squares[child]) child++;
        if (squares[child] <= square) break;
        squares[hole] = squares[child];
        indices[hole] = indices[child];
        hole = child;
      }
      squares[hole] = square;
      indices[hole] = point;
    }
  }
}

/** max(0, value) without a branch to mispredict. */
function positivePart(value: number): number {
  return (value + Math.abs(value)) / 2;
}
