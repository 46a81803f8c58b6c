import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { isMeshEdge } from '../../../src/geometry/spline/mesh-edge';
import { cellOfElement, greville, spaceOf, withHeights } from '../../../src/geometry/tspline/height-tspline';
import { meshBasis } from '../../../src/geometry/tspline/mesh/mesh-basis';
import { coarsenMesh, overlayMeshes, refineMesh, undoableHalvings } from '../../../src/geometry/tspline/mesh/refine';
import { boxOf, cellsOf, startingMesh } from '../../../src/geometry/tspline/mesh/t-mesh';
import { transferHeights } from '../../../src/geometry/tspline/transfer';
import { functionsOf, surfaceOf } from '../spline/by-definition';
import { forSeeds } from '../spline/for-seeds';
import { randomMesh } from './random-mesh';

const boxesOf = (mesh) => cellsOf(mesh).map((cell) => boxOf(mesh, cell));
const listed = (boxes) => boxes.map(String).sort();

/** From the cells alone: each T-junction's extension along `axis`, two bays ahead and one back, as [place, from, to]. */
function extensions(boxes, axis) {
  const [a, b] = [2 * axis, 2 - 2 * axis];
  const found = [];
  for (const [along, across] of boxes.flatMap((box) =>
    [0, 1].flatMap((i) => [0, 1].map((j) => [box[a + i], box[b + j]])),
  )) {
    const ahead = boxes.find(
      (box) => box[b] < across && across < box[b + 1] && (box[a] === along || box[a + 1] === along),
    );
    if (!ahead) continue;
    const met = boxes.filter((box) => box[b] <= across && across <= box[b + 1]);
    const edges = [...new Set(met.flatMap((box) => [box[a], box[a + 1]]))].sort((x, y) => x - y);
    const at = edges.indexOf(along);
    const [back, forth] = ahead[a] === along ? [1, 2] : [2, 1];
    found.push([across, edges[at - back] ?? 0, edges[at + forth] ?? 1]);
  }
  return found;
}

/** The least pivot of the columns' Gram matrix, as a share of its diagonal: 0 if one is a mix of the others. */
function independenceOf(rows) {
  const gram = rows[0].map(() => rows[0].map(() => 0));
  for (const row of rows) row.forEach((a, i) => a !== 0 && row.forEach((b, j) => (gram[i][j] += a * b)));
  const diagonal = gram.map((row, i) => row[i]);
  gram.forEach((pivot, i) => {
    for (const row of gram.slice(i + 1))
      for (let j = row.length - 1; j >= i; j--) row[j] -= (row[i] / pivot[i]) * pivot[j];
  });
  return Math.min(...gram.map((row, i) => row[i] / diagonal[i]));
}

/** The closure as it was published, by distances between midpoints, on cells of [x, y, width, height, level]. */
function halveByDistances(cells, cell) {
  const [x, y, w, h, level] = cell;
  const [reachX, reachY] = level % 2 ? [2.5 * w, 1.5 * h] : [1.5 * w, 2.5 * h];
  const isInTheWay = ([a, b, c, d, other]) =>
    other < level && Math.abs(a + c / 2 - x - w / 2) <= reachX && Math.abs(b + d / 2 - y - h / 2) <= reachY;
  for (let other; (other = cells.find(isInTheWay));) halveByDistances(cells, other);
  const half = (k) => (level % 2 ? [x, y + (k * h) / 2, w, h / 2] : [x + (k * w) / 2, y, w / 2, h]);
  cells.splice(cells.indexOf(cell), 1, [...half(0), level + 1], [...half(1), level + 1]);
}

describe('under random refinement', () => {
  it('no two T-junction extensions cross', async () => {
    let pairs = 0;
    await forSeeds((random) => {
      const boxes = boxesOf(randomMesh(random, 9));
      const [level, upright] = [extensions(boxes, 0), extensions(boxes, 1)];
      pairs += level.length * upright.length;
      const crosses = ([v, u0, u1]) => upright.some(([u, v0, v1]) => u0 <= u && u <= u1 && v0 <= v && v <= v1);
      expect(level.filter(crosses)).toEqual([]);
    });
    expect(pairs).toBeGreaterThan(10_000);
  });

  it('the functions sum to one, and their control points make u and v even', () =>
    forSeeds((random) => {
      const mesh = randomMesh(random, 11);
      const basis = meshBasis(mesh);
      const functionsAt = functionsOf(basis);
      for (const [u0, u1, v0, v1] of boxesOf(mesh).filter(() => random.uniform() < 0.3)) {
        const [u, v] = [u0 + random.uniform() * (u1 - u0), v0 + random.uniform() * (v1 - v0)];
        const sum = (of) => functionsAt(u, v).reduce((total, value, k) => total + value * of(k), 0);
        expect(sum(() => 1)).toBeCloseTo(1, 14);
        expect(sum((k) => greville(basis.knotsU, k) * greville(basis.knotsV, k))).toBeCloseTo(u * v, 14);
      }
    }));

  it('the basis has full rank', () =>
    forSeeds((random) => {
      const mesh = randomMesh(random, 6);
      const basis = meshBasis(mesh);
      const functionsAt = functionsOf(basis);
      const rows = boxesOf(mesh).flatMap(([u0, u1, v0, v1]) =>
        Array.from({ length: 16 }, () =>
          functionsAt(u0 + random.uniform() * (u1 - u0), v0 + random.uniform() * (v1 - v0)),
        ),
      );
      expect(independenceOf(rows)).toBeGreaterThan(1e-4);
      expect(independenceOf(rows.map((row) => [...row, row[3] - row[9]]))).toBeLessThan(1e-9);
    }));

  it('refining leaves the surface unchanged', () =>
    forSeeds(async (random) => {
      const coarse = await spaceOf(randomMesh(random, 5), serial);
      const fine = await spaceOf(randomMesh(random, 8, coarse.mesh), serial);
      const heights = new Float64Array(coarse.elements.functionCount).map(() => random.normal());
      const before = surfaceOf(coarse.elements.basis, heights, 1);
      const after = surfaceOf(fine.elements.basis, transferHeights(withHeights(coarse, heights), fine), 1);
      for (const [u, , v] of boxesOf(fine.mesh).filter(() => random.uniform() < 0.3)) {
        expect(after(u + 1e-4, v + 1e-4)[0]).toBeCloseTo(before(u + 1e-4, v + 1e-4)[0], 11);
      }
    }));

  it('the closure is the published one', () =>
    forSeeds((random) => {
      let mesh = startingMesh(4, 4);
      const cells = boxesOf(mesh).map(([u, , v]) => [u, v, 0.25, 0.25, 0]);
      for (let step = 0; step < 25; step++) {
        const cell = cellsOf(mesh).at(-1 - Math.floor(12 * random.uniform()));
        const [u, , v] = boxOf(mesh, cell);
        mesh = refineMesh(mesh, [cell]);
        halveByDistances(
          cells,
          cells.find(([x, y]) => x === u && y === v),
        );
      }
      expect(listed(boxesOf(mesh))).toEqual(listed(cells.map(([x, y, w, h]) => [x, x + w, y, y + h])));
    }));

  it('the halvings that can be undone are those that the closure does not bring back', () =>
    forSeeds((random) => {
      const mesh = randomMesh(random, 5);
      const halved = Array.from(mesh.halves, (_, node) => node).filter((node) => mesh.halves[mesh.halves[node]] < 0);
      const goesAlone = (node) => coarsenMesh(mesh, [node]).halves.length === mesh.halves.length - 2;
      const isLast = (node) => mesh.halves[mesh.halves[node] + 1] < 0;
      expect(undoableHalvings(mesh)).toEqual(halved.filter(isLast).filter(goesAlone));
      const coarser = coarsenMesh(mesh, undoableHalvings(mesh));
      expect(listed(boxesOf(overlayMeshes(coarser, mesh)))).toEqual(listed(boxesOf(mesh)));
    }));
});

it("tells the mesh's edges from their extensions by the knots alone", () =>
  forSeeds(async (random) => {
    const space = await spaceOf(randomMesh(random), serial);
    const { elements, mesh } = space;
    const vertices = new Set(
      boxesOf(mesh).flatMap((box) => [0, 1].flatMap((i) => [2, 3].map((j) => `${box[i]} ${box[j]}`))),
    );
    for (let element = 0; element < elements.count; element++) {
      const cell = boxOf(mesh, cellOfElement(space, element));
      elements.boxes.subarray(4 * element, 4 * element + 4).forEach((line, side) => {
        // Two T-junctions that face each other across a cell make an edge too.
        const ends =
          side < 2 ? [`${line} ${cell[2]}`, `${line} ${cell[3]}`] : [`${cell[0]} ${line}`, `${cell[1]} ${line}`];
        expect(isMeshEdge(elements, element, side)).toBe(ends.every((end) => vertices.has(end)));
      });
    }
  }));
