import { expect, it } from 'vitest';
import { closeSmallGaps } from '../../../src/geometry/spline/support';
import { forSeeds } from './for-seeds';

it('closes gaps as growing and then shrinking by one cell does', () =>
  forSeeds((random) => {
    const [columns, rows] = [0, 1].map(() => 1 + Math.floor(12 * random.uniform()));
    const cells = new Uint8Array(columns * rows).map(() => Number(random.uniform() < 0.2));
    const touches = (a, b) =>
      Math.abs((a % columns) - (b % columns)) < 2 && Math.abs(Math.floor(a / columns) - Math.floor(b / columns)) < 2;
    const around = (from, cell) => from.filter((_, other) => touches(cell, other));
    const grown = cells.map((_, cell) => Math.max(...around(cells, cell)));
    expect(closeSmallGaps({ columns, rows, cells }).cells).toEqual(
      grown.map((_, cell) => Math.min(...around(grown, cell))),
    );
  }, 40));
