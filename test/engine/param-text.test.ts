import fc from 'fast-check';
import { expect, it } from 'vitest';
import { catalogue } from '../../nodes';
import { param } from '../../src/engine/param';
import { paramText, parseParam } from '../../src/engine/param-text';

const given = { label: '', help: '', default: 0 };
const PARAMS = {
  number: param.numberOrAuto({ ...given, min: 0 }),
  whole: param.integer({ ...given, min: 1, max: 9 }),
  box: param.numbers({ ...given, length: 4 }),
  choice: param.choice(['C1', 'C2'], given),
  choices: param.choices(['json', 'step'], given),
  flag: param.flag(given),
  direction: param.direction(given),
};

it.each([
  ['number', ' 1e-3 ', 0.001],
  ['number', 'Auto', 'auto'],
  ['box', '[1, 2, -3, .5]', [1, 2, -3, 0.5]],
  ['box', '', []],
  ['choice', 'c1', 'C1'],
  ['choices', 'STEP, json,step', ['step', 'json']],
  ['flag', 'off', false],
  ['direction', '-Y', '-y'],
  ['direction', '0,1,1', [0, 1, 1]],
])('reads the %s %j', (kind, text, value) => expect(parseParam('p', PARAMS[kind], text)).toEqual(value));

it.each([
  ['number', '', /auto, or a number, 0 or more/],
  ['number', '0,5', /decimals with a point/],
  ['number', '1e999', /a number/],
  ['number', '0x10', /a number/],
  ['number', NaN, /a number/],
  ['whole', '2.5', /whole number from 1 to 9/],
  ['box', '1,2,3', /4 numbers/],
  ['choices', 'json,dwg', /any of json,step/],
  ['flag', 'maybe', /true or false/],
  ['direction', '0,0,0', /a direction such as/],
])('refuses the %s %j, and says what is allowed', (kind, text, message) =>
  expect(() => parseParam('p', PARAMS[kind], text)).toThrow(message),
);

it('reads back any number that it printed', () => {
  fc.assert(
    fc.property(
      fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
      (value) => parseParam('p', PARAMS.number, paramText(value)) === value,
    ),
    { seed: 1 },
  );
});

it("accepts every node's own defaults", () => {
  for (const node of catalogue.values()) {
    for (const [name, each] of Object.entries(node.params))
      expect(parseParam(name, each, paramText(each.default))).toEqual(each.default);
  }
});
