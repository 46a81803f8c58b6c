import { blockAround, DEEPEST_LEVEL, heightAt, startingMesh, widthAt, type TMesh } from './t-mesh';

/** A mesh while it is being refined. Nodes keep their numbers. */
export class GrowingMesh implements TMesh {
  readonly cellsU: number;
  readonly cellsV: number;
  readonly halves: number[];
  readonly levels: number[];
  readonly xs: number[];
  readonly ys: number[];

  constructor({ cellsU, cellsV, halves, levels, xs, ys }: TMesh) {
    [this.cellsU, this.cellsV] = [cellsU, cellsV];
    [this.halves, this.levels, this.xs, this.ys] = [halves, levels, xs, ys].map((values) => Array.from(values));
  }

  /**
   * With the closure that keeps the mesh analysis-suitable (Morgenstern and Peterseim 2015): coarser cells whose
   * midpoints lie within (1.5w, 2.5h) of a cell of even level, or (2.5w, 1.5h) of one of odd level, are halved first.
   * Those are just the eight neighbours of its parent.
   */
  halve(node: number): void {
    const { halves, levels, xs, ys } = this;
    const [level, x, y] = [levels[node], xs[node], ys[node]];
    if (halves[node] >= 0 || level >= DEEPEST_LEVEL) return;
    if (level > 0) for (const coarser of blockAround(this, x, y, level - 1)) this.halve(coarser);
    halves[node] = halves.length;
    halves.push(-1, -1);
    levels.push(level + 1, level + 1);
    xs.push(x, level & 1 ? x : x + widthAt(level + 1));
    ys.push(y, level & 1 ? y + heightAt(level + 1) : y);
  }

  /** Makes the halvings of another mesh on the same starting cells, but for those of the nodes in `leftOut`. */
  follow(other: TMesh, leftOut: ReadonlySet<number> = new Set()): this {
    const visit = (own: number, theirs: number): void => {
      if (other.halves[theirs] < 0 || leftOut.has(theirs)) return;
      this.halve(own);
      visit(this.halves[own], other.halves[theirs]);
      visit(this.halves[own] + 1, other.halves[theirs] + 1);
    };
    for (let root = 0; root < this.cellsU * this.cellsV; root++) visit(root, root);
    return this;
  }

  finish(): TMesh {
    const [halves, levels, xs, ys] = [this.halves, this.levels, this.xs, this.ys].map((list) => Int32Array.from(list));
    return { cellsU: this.cellsU, cellsV: this.cellsV, halves, levels, xs, ys };
  }
}

export function refineMesh(mesh: TMesh, cells: Iterable<number>): TMesh {
  const growing = new GrowingMesh(mesh);
  for (const cell of cells) growing.halve(cell);
  return growing.finish();
}

/** The coarsest mesh that refines both. They must have the same starting cells. */
export function overlayMeshes(a: TMesh, b: TMesh): TMesh {
  return new GrowingMesh(a).follow(b).finish();
}

/** The halved nodes that no other halving depends on. */
export function undoableHalvings(mesh: TMesh): number[] {
  const { halves, levels, xs, ys } = mesh;
  const isLast = (node: number): boolean =>
    halves[node] < 0 || (halves[halves[node]] < 0 && halves[halves[node] + 1] < 0);
  const found: number[] = [];
  for (let node = 0; node < halves.length; node++) {
    if (halves[node] >= 0 && isLast(node) && blockAround(mesh, xs[node], ys[node], levels[node]).every(isLast)) {
      found.push(node);
    }
  }
  return found;
}

/** Without the halvings of `nodes`, as far as the rest can do without them. The nodes are numbered anew. */
export function coarsenMesh(mesh: TMesh, nodes: Iterable<number>): TMesh {
  return new GrowingMesh(startingMesh(mesh.cellsU, mesh.cellsV)).follow(mesh, new Set(nodes)).finish();
}
