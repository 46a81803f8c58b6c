import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { BROKEN, localKnots } from '../../../src/geometry/fastfit/mesh/local-knots';
import { buildMesh, edgeAt } from '../../../src/geometry/fastfit/mesh/t-mesh';
import { parameterize } from '../../../src/geometry/fastfit/sheet/parameterize';
import { solveControls } from '../../../src/geometry/fastfit/solve/solve-controls';
import { seededRandom } from '../../../src/geometry/random';
import { findElement } from '../../../src/geometry/spline/elements';
import { SplineEvaluator } from '../../../src/geometry/spline/evaluate';
import { basisOf, functionsOf } from '../spline/by-definition';
import { gridCloud, largestOf, randomBoxes, tensorBoxes } from './grids';

const SIDE = 24;
const forSeeds = (check, numRuns = 40) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.constantFrom(1, 2), (seed, smooth) => check(seededRandom(seed), smooth)),
    { seed: 5, numRuns },
  );

/** `multiplicityOf` is given each edge. */
async function connect(boxes, multiplicityOf) {
  const mesh = buildMesh(SIDE, SIDE, boxes);
  const edges = Array.from({ length: mesh.edges.length / 2 }, (_, edge) => edgeAt(mesh, edge));
  const multiplicities = Uint8Array.from(edges, multiplicityOf);
  const { alongU, alongV } = await localKnots(mesh, multiplicities, serial);
  const basis = { ...basisOf('tspline', alongU, alongV), domain: [0, SIDE, 0, SIDE] };
  return { basis, edges: edges.map((edge, k) => ({ ...edge, multiplicity: multiplicities[k] })) };
}

const randomMesh = (random, smooth, brokenShare) =>
  connect(randomBoxes(random, SIDE, 30), () => (random.uniform() < brokenShare ? BROKEN : smooth));

function pairsOf({ knotsU, knotsV }) {
  const five = (knots, k) => knots.slice(5 * k, 5 * k + 5).join();
  return Array.from({ length: knotsU.length / 5 }, (_, k) => `${five(knotsU, k)} ${five(knotsV, k)}`).sort();
}

/** The largest difference between the two sides of an edge: in position, in first and in second derivatives. */
function mismatch(evaluator, { axis, line }, place) {
  const at = (across) => (axis ? [place, across] : [across, place]);
  const [before, after] = [-1e-6, 1e-6].map((aside) => {
    evaluator.evaluateIn(findElement(evaluator.elements, ...at(line + aside)), ...at(line), 2);
    const { point, du, dv, duu, duv, dvv } = evaluator;
    return [[...point], [...du, ...dv], [...duu, ...duv, ...dvv]];
  });
  return before.map((values, order) => largestOf(values.map((value, k) => value - after[order][k])));
}

/** Whether a place on an edge is within two crossing edges of a broken one on the same line. */
function isInExtension(edges, { axis, line }, place) {
  const crossings = (from, to) =>
    new Set(
      edges
        .filter((edge) => edge.axis !== axis && edge.from < line + 1 && edge.to > line - 1)
        .filter((edge) => edge.line > from && edge.line < to)
        .filter((edge) =>
          edges.some((o) => o.axis === edge.axis && o.line === edge.line && o.from < line && o.to >= line),
        )
        .filter((edge) =>
          edges.some((o) => o.axis === edge.axis && o.line === edge.line && o.from <= line && o.to > line),
        )
        .map((edge) => edge.line),
    ).size;
  return edges.some(
    (edge) =>
      edge.multiplicity === BROKEN &&
      edge.axis === axis &&
      edge.line === line &&
      crossings(Math.min(place, edge.to), Math.max(place, edge.from)) < 2,
  );
}

describe('local knots', () => {
  it.each([1, 2, BROKEN])('are those of the B-spline on a tensor mesh of multiplicity %i', async (multiplicity) => {
    const [across, down] = [
      [0, 5, 7, 16, SIDE],
      [0, 11, SIDE],
    ];
    const windows = (lines) => {
      const knots = lines.flatMap((line) => Array(line % SIDE === 0 ? 4 : multiplicity).fill(line));
      return knots.slice(4).map((_, k) => knots.slice(k, k + 5).join());
    };
    const { basis } = await connect(tensorBoxes(across, down), () => multiplicity);
    expect(pairsOf(basis)).toEqual(
      windows(down)
        .flatMap((v) => windows(across).map((u) => `${u} ${v}`))
        .sort(),
    );
  });

  it('run across the face beyond a T-junction', async () => {
    const { basis } = await connect(Int32Array.of(0, 10, 0, 8, 0, 10, 8, SIDE, 10, SIDE, 0, SIDE), () => 1);
    expect(pairsOf(basis)).toContain('0,0,10,24,24 0,0,8,24,24');
    expect(pairsOf(basis)).toContain('0,10,24,24,24 0,0,0,24,24');
    expect(pairsOf(basis)).toHaveLength(5 * 4 + 3);
  });

  it('give every patch its own 16 functions where all edges are broken and do not branch', async () => {
    const boxes = Int32Array.of(0, 10, 0, 8, 0, 10, 8, SIDE, 10, SIDE, 0, SIDE);
    expect(pairsOf((await connect(boxes, () => BROKEN)).basis)).toHaveLength(3 * 16);
  });

  it('are distinct, and cover every place of any mesh', () =>
    forSeeds(async (random, smooth) => {
      const { basis } = await randomMesh(random, smooth, random.uniform());
      expect(new Set(pairsOf(basis)).size).toBe(basis.knotsU.length / 5);
      const functionsAt = functionsOf(basis);
      for (let probe = 0; probe < 40; probe++) {
        const [u, v] = [0, 1].map(() => Math.floor(2 * SIDE * random.uniform()) / 2);
        expect(functionsAt(u, v).reduce((a, b) => a + b)).toBeGreaterThan(0.05);
      }
    }));

  it('never reach across a break from rim to rim', () =>
    forSeeds(async (random, smooth) => {
      const boxes = randomBoxes(random, SIDE, 30);
      const { edges } = await connect(boxes, () => smooth);
      const lengthOf = ({ axis, line }) =>
        edges.reduce((sum, edge) => sum + (edge.axis === axis && edge.line === line ? edge.to - edge.from : 0), 0);
      const { axis, line } = edges.find((edge) => lengthOf(edge) === SIDE);
      const { basis } = await connect(boxes, (edge) => (edge.axis === axis && edge.line === line ? BROKEN : smooth));
      const knots = axis ? basis.knotsV : basis.knotsU;
      for (let at = 0; at < knots.length; at += 5) expect(knots[at] < line && knots[at + 4] > line).toBe(false);
    }));
});

describe('the connected surface', () => {
  it('is C² or C¹ across continuous edges, outside the extensions of broken ones, and apart at those', async () => {
    const seen = { smooth: 0, curvatureJumps: 0, broken: 0, apart: 0 };
    await forSeeds(async (random, smooth) => {
      const { basis, edges } = await randomMesh(random, smooth, 0.12);
      const points = Float64Array.from({ length: (3 * basis.knotsU.length) / 5 }, () => random.normal());
      const evaluator = new SplineEvaluator({ ...basis, points, origin: [0, 0, 0] });
      for (const edge of edges) {
        const place = edge.from + (edge.to - edge.from) * (0.01 + 0.98 * random.uniform());
        const [position, slope, curvature] = mismatch(evaluator, edge, place);
        if (edge.multiplicity === BROKEN) {
          seen.broken++;
          seen.apart += Number(position > 1e-3);
        } else if (!isInExtension(edges, edge, place)) {
          expect(Math.max(position, slope, smooth === 1 ? curvature : 0)).toBeLessThan(1e-9);
          seen.smooth++;
          seen.curvatureJumps += Number(curvature > 1e-3);
        }
      }
    });
    expect(seen.smooth).toBeGreaterThan(1000);
    expect(seen.curvatureJumps).toBeGreaterThan(300);
    expect(seen.apart).toBe(seen.broken);
  });

  /** From a start of zeros, so that the solver has all the work to do. */
  async function solveOn({ knotsU, knotsV }, point, fairing) {
    const sheet = await parameterize(await gridCloud(SIDE, SIDE, (a, b) => [a, b, 0]), 'grid', serial);
    sheet.points.forEach(
      (_, at) => (sheet.points[at] = point(Math.floor(at / 3) % SIDE, Math.floor(at / 3 / SIDE))[at % 3]),
    );
    const toPixels = (line) => Math.max(0, Math.min(SIDE - 1, line - 0.5));
    const basis = {
      ...basisOf('tspline', knotsU.map(toPixels), knotsV.map(toPixels)),
      domain: [0, SIDE - 1, 0, SIDE - 1],
    };
    const start = new Float64Array((3 * knotsU.length) / 5);
    return solveControls({ patches: { sheet }, basis, start, breaks: new Float64Array() }, fairing, serial);
  }

  it('reproduces a constant on any mesh', () =>
    forSeeds(async (random, smooth) => {
      const { basis } = await randomMesh(random, smooth, 0.2);
      const { residuals } = await solveOn(basis, () => [3, -7, 11], 0.003);
      expect(largestOf(residuals)).toBeLessThan(1e-5);
    }, 15));

  it('reproduces a bicubic on a tensor mesh, with fairing off', () =>
    forSeeds(async (random, smooth) => {
      const { basis } = await connect(tensorBoxes([0, 5, 13, SIDE], [0, 9, 16, SIDE]), () => smooth);
      const terms = Array.from({ length: 16 }, () => random.normal());
      const height = (a, b) =>
        terms.reduce((sum, term, k) => sum + term * (a / SIDE) ** (k & 3) * (b / SIDE) ** (k >> 2), 0);
      const { surface } = await solveOn(basis, (a, b) => [a / SIDE, b / SIDE, height(a, b)], 0);
      const evaluator = new SplineEvaluator(surface.spline);
      const [u, v] = [(SIDE - 1) * random.uniform(), (SIDE - 1) * random.uniform()];
      evaluator.evaluate(u, v);
      expect(evaluator.point[2]).toBeCloseTo(height(u, v), 6);
    }, 10));
});
