import fc from 'fast-check';
import { expect, it } from 'vitest';
import { histogram } from '../../src/editor/viewer/colour-scale';
import { coordinateText } from '../../src/editor/viewer/extent';
import { pickIn } from '../../src/editor/viewer/pick';
import { sectionLine } from '../../src/editor/viewer/section-line';

/** The plane z = 2x + 3y over the unit square, far from the origin. */
const square = {
  kind: 'mesh',
  origin: [5e6, 5e6, 0],
  positions: Float32Array.of(0, 0, 0, 1, 0, 2, 1, 1, 5, 0, 1, 3),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
};
const inside = fc.double({ min: 0.01, max: 0.99, noNaN: true });
const fromAbove = (x, y) => [100, 0, 0, 0, 0, 100, 0, 0, 0, 0, -1, 0, -100 * x, -100 * y, 0, 1];

it('picks the point of a mesh under the pointer, unless it is cut away', () => {
  const property = fc.property(inside, inside, (x, y) => {
    const { point } = pickIn(square, fromAbove(x, y), [0, 0, 0, 0]);
    [5e6 + x, 5e6 + y, 2 * x + 3 * y].forEach((wanted, k) => expect(point[k]).toBeCloseTo(wanted, 5));
    expect(pickIn(square, fromAbove(x, y), [1, 0, 0, 0])).toBeUndefined();
    expect(pickIn(square, fromAbove(x + 1, y), [0, 0, 0, 0])).toBeUndefined();
  });
  fc.assert(property, { seed: 1 });
});

it('cuts a section that lies in both the plane and the mesh, from edge to edge', () => {
  const property = fc.property(inside, (level) => {
    const { positions } = sectionLine(square, 0, 5e6 + level);
    for (let at = 0; at < positions.length; at += 3) {
      expect(positions[at]).toBeCloseTo(level, 5);
      expect(positions[at + 2]).toBeCloseTo(2 * level + 3 * positions[at + 1], 5);
    }
    expect(Math.abs(positions[1] - positions[4]) + Math.abs(positions[7] - positions[10])).toBeCloseTo(1, 5);
  });
  fc.assert(property, { seed: 1 });
});

it('counts a histogram without the gaps in the data', () => {
  const values = [Float32Array.of(-9, -0.25, NaN, 0.25, 0.75)];
  expect(histogram({ values, limit: 0.5 }, 4, 1)).toEqual({ counts: [1, 1, 1, 1], within: 0.5 });
});

it('writes coordinates finely enough for a scan of any size', () => {
  expect(coordinateText(5_000_000.001, { radius: 1e5 })).toBe('5000000.001');
  expect(coordinateText(1.234e-8, { radius: 1e-7 })).toBe('0.00000001234');
});
