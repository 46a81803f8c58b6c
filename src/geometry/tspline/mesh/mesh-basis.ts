import { sharedFloat64 } from '../../../base/shared-arrays';
import type { Basis } from '../../spline/elements';
import { CELL_SIDE, cellsOf, heightAt, MOST_STARTING_CELLS, nodeAt, widthAt, type TMesh } from './t-mesh';

const ROW = MOST_STARTING_CELLS * CELL_SIDE + 1;

/**
 * The T-spline functions of a mesh: one per vertex, whose knots are the two nearest edges that a ray meets each way.
 * The border's knots are fourfold, so a vertex on it has two functions and a corner four.
 */
export function meshBasis(mesh: TMesh): Basis {
  const [wholeX, wholeY] = [mesh.cellsU * CELL_SIDE, mesh.cellsV * CELL_SIDE];
  const vertices = verticesOf(mesh);
  const length = 5 * countFunctions(vertices, wholeX, wholeY);
  const [knotsU, knotsV] = [sharedFloat64(length), sharedFloat64(length)];
  const [alongX, alongY] = [new Int32Array(7), new Int32Array(7)];
  for (let index = 0, at = 0; index < vertices.length; index++) {
    const vertex = vertices[index];
    const y = Math.floor(vertex / ROW) | 0;
    const x = (vertex - y * ROW) | 0;
    shootRays(mesh, 0, x, y, alongX);
    shootRays(mesh, 1, y, x, alongY);
    for (let j = y === 0 ? 0 : 1; j <= (y === wholeY ? 2 : 1); j++) {
      for (let i = x === 0 ? 0 : 1; i <= (x === wholeX ? 2 : 1); i++) {
        for (let k = 0; k < 5; k++, at++) {
          knotsU[at] = alongX[i + k] / wholeX;
          knotsV[at] = alongY[j + k] / wholeY;
        }
      }
    }
  }
  return { kind: 'tspline', degree: [3, 3], knotsU, knotsV, domain: [0, 1, 0, 1] };
}

function countFunctions(vertices: Float64Array, wholeX: number, wholeY: number): number {
  let count = 0;
  for (let index = 0; index < vertices.length; index++) {
    const y = Math.floor(vertices[index] / ROW);
    const x = vertices[index] - y * ROW;
    count += (x === 0 || x === wholeX ? 2 : 1) * (y === 0 || y === wholeY ? 2 : 1);
  }
  return count;
}

/** Each as y × `ROW` + x, rising. */
function verticesOf(mesh: TMesh): Float64Array {
  const cells = cellsOf(mesh);
  const corners = new Float64Array(4 * cells.length);
  cells.forEach((cell, k) => {
    const least = mesh.ys[cell] * ROW + mesh.xs[cell];
    const [across, up] = [widthAt(mesh.levels[cell]), heightAt(mesh.levels[cell]) * ROW];
    corners[4 * k] = least;
    corners[4 * k + 1] = least + across;
    corners[4 * k + 2] = least + up;
    corners[4 * k + 3] = least + across + up;
  });
  corners.sort();
  let count = 1;
  for (let k = 1; k < corners.length; k++) if (corners[k] !== corners[count - 1]) corners[count++] = corners[k];
  return corners.subarray(0, count);
}

/** Seven knots with the vertex's own in the middle. The outer two are the border's, and used only on it. */
function shootRays(mesh: TMesh, axis: number, along: number, across: number, knots: Int32Array): void {
  knots[0] = 0;
  knots[3] = along;
  knots[6] = (axis ? mesh.cellsV : mesh.cellsU) * CELL_SIDE;
  for (let step = 1; step <= 2; step++) {
    knots[3 - step] = knots[4 - step] === 0 ? 0 : nextEdge(mesh, axis, knots[4 - step] - 1, across, false);
    knots[3 + step] = knots[2 + step] === knots[6] ? knots[6] : nextEdge(mesh, axis, knots[2 + step], across, true);
  }
}

/** A ray that runs along an edge meets the edges of the cells on both sides of it. */
function nextEdge(mesh: TMesh, axis: number, along: number, across: number, isForward: boolean): number {
  const last = (axis ? mesh.cellsU : mesh.cellsV) * CELL_SIDE - 1;
  let level = 0;
  for (let side = Math.max(0, across - 1); side <= Math.min(last, across); side++) {
    level = Math.max(level, mesh.levels[axis ? nodeAt(mesh, side, along) : nodeAt(mesh, along, side)]);
  }
  const size = axis ? heightAt(level) : widthAt(level);
  return (along & -size) + (isForward ? size : 0);
}
