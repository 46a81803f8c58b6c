import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError } from '../../../src/base/user-error';
import { parsePlaces } from '../../../src/formats/gis/read-places';

test.each([
  '105.5 60\n-1 2.25',
  '\uFEFF105.5,60\r\n\r\n-1,2.25\r\n',
  '105.5, 60, 7\r-1, 2.25, 8',
  '105,5;60\n-1;2,25',
  '105,5 60\n-1 2,25',
  '# pegs\n"105.5"\t"60"\n"-1"\t"2.25"',
  'Pegs of the dam\nA 105.5 60\nB -1 2.25',
  'Point,Northing,Easting\n1,60,105.5\n2,2.25,-1',
  '# Y X\n60 105.5\n2.25 -1',
])('reads %j', (text) => {
  expect(parsePlaces(text, 'pegs.csv').map(({ x, y }) => [x, y])).toEqual([
    [105.5, 60],
    [-1, 2.25],
  ]);
});

test.each([
  ['', /no rows/],
  ['1 2\n3 oops\n5 6', /Line 2 of pegs.csv/],
  ['x,y\n#DIV/0!,2\n5,6', /Line 2/],
  ['1 oops\n5 6', /Line 1 of pegs.csv/],
  ['name,x,y\nA,n/a,2\nB,3,4', /Line 2/],
  ['A,,2.5\nB,3,4', /Line 1/],
  ['1 2\nnan 4 5', /Line 2/],
])('refuses %j', (text, message) => expect(() => parsePlaces(text, 'pegs.csv')).toThrow(message));

test('any text gives finite places or a plain message', () => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'0123456789.,;-e xy"\t\n#') }), (text) => {
    let places = [];
    try {
      places = parsePlaces(text, 'pegs.csv');
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
    }
    expect(places.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});
