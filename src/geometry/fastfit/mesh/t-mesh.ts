/** Rectangles that tile a raster, with the edges between them. Places are whole lines of cells. */
export interface TMesh {
  readonly columns: number;
  readonly rows: number;
  /** [faces × 4]: left, right, bottom, top */
  readonly boxes: Int32Array;
  /** [rows × columns] */
  readonly faceOf: Int32Array;
  /** [2 × faces + 1]: the first edge on each face's right side, then the first on its top. */
  readonly firstEdges: Int32Array;
  /** [edges × 2]: the face before each and the one after it. An edge is all that these two share. */
  readonly edges: Int32Array;
}

/**
 * The paper's BuildMesh. Vertices are the faces' corners, and the four cells around one tell its edges.
 * It uses up `coarser`, if given: a mesh that the later boxes were cut from.
 */
export function buildMesh(columns: number, rows: number, boxes: Int32Array, coarser?: TMesh): TMesh {
  const faceOf = coarser?.faceOf ?? new Int32Array(columns * rows);
  for (let at = coarser?.boxes.length ?? 0; at < boxes.length; at += 4) {
    for (let row = boxes[at + 2] * columns; row < boxes[at + 3] * columns; row += columns) {
      for (let cell = row + boxes[at], end = row + boxes[at + 1]; cell < end; cell++) faceOf[cell] = at >> 2;
    }
  }
  const firstEdges = new Int32Array(boxes.length / 2 + 1);
  const edges: number[] = [];
  for (let side = 0; side < boxes.length / 2; side++) {
    const face = side >> 1;
    const axis = side & 1;
    const line = boxes[2 * side + 1];
    const across = 2 - 2 * axis;
    const end = line < (axis ? rows : columns) ? boxes[4 * face + across + 1] : 0;
    for (let place = boxes[4 * face + across]; place < end;) {
      const next = faceOf[axis ? line * columns + place : place * columns + line];
      edges.push(face, next);
      place = boxes[4 * next + across + 1];
    }
    firstEdges[side + 1] = edges.length / 2;
  }
  return { columns, rows, boxes, faceOf, firstEdges, edges: Int32Array.from(edges) };
}

export interface Edge {
  /** The axis that it cuts: 0 for an edge along v. */
  readonly axis: number;
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

export function edgeAt({ boxes, edges }: Pick<TMesh, 'boxes' | 'edges'>, edge: number): Edge {
  const before = 4 * edges[2 * edge];
  const after = 4 * edges[2 * edge + 1];
  const axis = Number(boxes[before + 1] !== boxes[after]);
  const across = 2 - 2 * axis;
  const from = Math.max(boxes[before + across], boxes[after + across]);
  const to = Math.min(boxes[before + across + 1], boxes[after + across + 1]);
  return { axis, line: boxes[after + 2 * axis], from, to };
}

/** The edge between a face and the next one along `axis`. */
export function edgeBetween({ firstEdges, edges }: TMesh, before: number, after: number, axis: number): number {
  let edge = firstEdges[2 * before + axis];
  while (edges[2 * edge + 1] !== after) edge++;
  return edge;
}
