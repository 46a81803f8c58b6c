import type { FaceGrid } from './face-grid';

/** A crossing of the grid's lines. */
export type Corner = readonly [i: number, j: number];

/** Per heading (+u, +v, -u, -v): the step, and the cell ahead on the left, from a corner. */
const STEP_I = [1, 0, -1, 0];
const STEP_J = [0, 1, 0, -1];
const LEFT_I = [0, -1, -1, 0];
const LEFT_J = [0, 0, -1, -1];

/**
 * Each face's outline and then its holes, with the face on the left. A loop has a corner wherever it turns or its
 * neighbour changes, so two faces that meet have the same corners along that border.
 */
export function traceLoops({ columns, rows, faces, patchOfFace, breakEnds }: FaceGrid, closedU: boolean): Corner[][][] {
  const faceAt = (i: number, j: number): number =>
    i < 0 || j < 0 || i >= columns || j >= rows ? -1 : faces[j * columns + i];
  const ahead = (i: number, j: number, heading: number): number => faceAt(i + LEFT_I[heading], j + LEFT_J[heading]);
  const neighbour = (i: number, j: number, heading: number): number => {
    const column = i + LEFT_I[(heading + 3) % 4];
    return faceAt(closedU ? (column + columns) % columns : column, j + LEFT_J[(heading + 3) % 4]);
  };
  const walked = new Uint8Array(faces.length);
  const loops = patchOfFace.map((): Corner[][] => []);
  for (let start = 0; start < faces.length; start++) {
    const face = faces[start];
    if (face < 0 || walked[start] || (start >= columns && faces[start - columns] === face)) continue;
    const corners: Corner[] = [];
    let [i, j, heading] = [start % columns, Math.floor(start / columns), 0];
    do {
      if (heading === 0) walked[j * columns + i] = 1;
      const [before, beside] = [heading, neighbour(i, j, heading)];
      i += STEP_I[heading];
      j += STEP_J[heading];
      if (ahead(i, j, heading) !== face) heading = (heading + 1) % 4;
      else if (ahead(i, j, (heading + 3) % 4) === face) heading = (heading + 3) % 4;
      const isCorner = heading !== before || neighbour(i, j, heading) !== beside;
      if (isCorner || breakEnds.has(j * (columns + 1) + i)) corners.push([i, j]);
    } while (heading !== 0 || j * columns + i !== start);
    loops[face].push([...corners.slice(-1), ...corners.slice(0, -1)]);
  }
  return loops;
}
