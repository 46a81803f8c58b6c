import {
  blockAround,
  boxOf,
  cellAtPlace,
  cellsOf,
  DEEPEST_LEVEL,
  heightAt,
  startingMesh,
  widthAt,
  type TMesh,
} from './t-mesh';

/** A mesh while it is being refined. Nodes keep their numbers. */
class GrowingMesh implements TMesh {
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

/** For each cell, how many halvings it takes to halve that one alone, its own included. */
export function closureSizes(mesh: TMesh, cells: readonly number[]): number[] {
  const { halves, levels, xs, ys } = mesh;
  const inTheWay = new Array<number[] | undefined>(halves.length);
  const seenFor = new Int32Array(halves.length).fill(-1);
  const count = (node: number, cell: number): number => {
    if (seenFor[node] === cell) return 0;
    seenFor[node] = cell;
    const coarser = (inTheWay[node] ??=
      levels[node] > 0
        ? blockAround(mesh, xs[node], ys[node], levels[node] - 1).filter((other) => halves[other] < 0)
        : []);
    return coarser.reduce((sum, other) => sum + count(other, cell), 1);
  };
  return cells.map((cell) => count(cell, cell));
}

/** `a`, refined until its cells are about as small as those of `b` everywhere. Their starting cells may differ. */
export function overlayMeshes(a: TMesh, b: TMesh): TMesh {
  const growing = new GrowingMesh(a);
  const lead = Math.round(Math.log2((b.cellsU * b.cellsV) / (a.cellsU * a.cellsV)));
  for (const cell of cellsOf(b)) {
    const [u0, u1, v0, v1] = boxOf(b, cell);
    const own = (): number => cellAtPlace(growing, (u0 + u1) / 2, (v0 + v1) / 2);
    while (growing.levels[own()] < Math.min(DEEPEST_LEVEL, b.levels[cell] + lead)) growing.halve(own());
  }
  return growing.finish();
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
  const growing = new GrowingMesh(startingMesh(mesh.cellsU, mesh.cellsV));
  const leftOut = new Set(nodes);
  const follow = (node: number, own: number): void => {
    if (mesh.halves[node] < 0 || leftOut.has(node)) return;
    growing.halve(own);
    follow(mesh.halves[node], growing.halves[own]);
    follow(mesh.halves[node] + 1, growing.halves[own] + 1);
  };
  for (let root = 0; root < mesh.cellsU * mesh.cellsV; root++) follow(root, root);
  return growing.finish();
}
