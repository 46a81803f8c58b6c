import type { Parallel } from '../../../base/parallel';
import { cellsAt, type Cells } from '../sheet/sheet';
import type { Patches } from '../split/bezier-split';
import type { Cut } from '../split/jump';
import { partsOf } from '../split/split.kernel';
import { buildMesh, type TMesh } from './t-mesh';

/** A face of this many cells is cut where it has two T-junctions; one of twice as many, and of this share of the sheet, at one. */
const SHORTEST = 16;
const LARGE = 1 / 20;
/** No cut leaves a part narrower than this share of the face. */
const NARROWEST = 0.2;
const MOST_PASSES = 6;

/**
 * Carries T-junctions on across large faces. Where their extensions cross, the functions do not sum to one, and the
 * surface cannot follow even a plane: it errs by a few hundredths of a face, which in a large one is more than the noise.
 */
export async function gradeFaces(patches: Patches, parallel: Parallel): Promise<{ mesh: TMesh; patchOf: Int32Array }> {
  const { columns, rows } = patches.sheet;
  const large = Math.max(2 * SHORTEST, LARGE * Math.max(columns, rows));
  let mesh = buildMesh(columns, rows, patches.boxes);
  const patchOf = Array.from({ length: patches.count }, (_, patch) => patch);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const boxes = mesh.boxes.slice();
    const added: number[] = [];
    for (let face = 0; face < boxes.length / 4; face++) {
      const cut = patches.errors[patchOf[face]] >= 0 && cutOf(mesh, face, large);
      if (!cut) continue;
      const parts = partsOf(cellsAt(boxes, face), cut);
      added.push(...parts.splice(4));
      boxes.set(parts, 4 * face);
      patchOf.push(patchOf[face]);
    }
    if (added.length === 0) break;
    const all = new Int32Array(boxes.length + added.length);
    all.set(boxes);
    all.set(added, boxes.length);
    mesh = buildMesh(columns, rows, all, mesh);
    await parallel.pause();
  }
  return { mesh, patchOf: Int32Array.from(patchOf) };
}

/** At the T-junction that is farthest from the face's corners. */
function cutOf(mesh: TMesh, face: number, large: number): Cut | undefined {
  let best: Cut | undefined;
  let most = 0;
  for (let axis = 0; axis < 2; axis++) {
    const from = mesh.boxes[4 * face + 2 * axis];
    const to = mesh.boxes[4 * face + 2 * axis + 1];
    if (to - from < SHORTEST) continue;
    const lines = junctionsAlong(mesh, cellsAt(mesh.boxes, face), axis);
    if (lines.length < 2 && to - from < large) continue;
    for (const line of lines) {
      const room = Math.min(line - from, to - line);
      if (room > most && room >= NARROWEST * (to - from)) [best, most] = [2 * line + axis, room];
    }
  }
  return best;
}

/** The lines that end on the face's two sides that run along `axis`. */
function junctionsAlong({ columns, rows, boxes, faceOf }: TMesh, cells: Cells, axis: number): number[] {
  const lines = [];
  for (const beside of [cells[2 - 2 * axis] - 1, cells[3 - 2 * axis]]) {
    if (beside < 0 || beside === (axis ? columns : rows)) continue;
    for (let line = cells[2 * axis]; ;) {
      line = boxes[4 * faceOf[axis ? line * columns + beside : beside * columns + line] + 2 * axis + 1];
      if (line >= cells[2 * axis + 1]) break;
      lines.push(line);
    }
  }
  return lines;
}
