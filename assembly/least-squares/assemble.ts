// An element's part of the normal equations, from its moments. Sums over u are taken once for all entries that share them.
import { add, both, mul, total } from '../lanes';
import { loadFactors, mirrorPairs, PAIR } from './factors';
import { addRationalFairing } from './rational-fairing';
import { addTo, real, word } from '../memory';
import { columns, entryRows, entryStarts, rowStarts, rowsU, rowsV, size, values } from './system';

/** A pull towards the starting guess, as a share of each function's size: far above rounding, far below any data. */
const RIDGE = 1e-11;
const PLACE_BYTES: usize = 49 * 8;
const VALUE_BYTES: usize = 17 * 8;
/** The moments of the places, with the power of y fastest and padded to 8. */
const SIDEWAYS = memory.data(7 * 64, 16);

let channels: usize = 0;
let sides: usize = 0;
let ridge: usize = 0;
let ofU: usize = 0;
let ofV: usize = 0;
let powersU: usize = 0;
let powersV: usize = 0;
let pairsU: usize = 0;
let pairsV: usize = 0;
let triangle: usize = 0;

/** `ownSides` is [channels × size] and `ownRidge` [size], of zeros. `work` holds 21 × (most + 1)² numbers. */
export function startAssembly(ownChannels: usize, ownSides: usize, ownRidge: usize, most: usize, work: usize): void {
  channels = ownChannels;
  sides = ownSides;
  ridge = ownRidge;
  pairsU = work;
  pairsV = pairsU + most * most * PAIR;
  powersU = pairsV + most * most * PAIR;
  powersV = powersU + most * 32;
  ofU = powersV + most * 32;
  ofV = ofU + most * 4;
  triangle = ofV + most * 4;
}

/**
 * `moments` and `stiffness` start at element `first`. The latter has six numbers each: what the means of f_ss², f_st²,
 * f_tt², f_s² and f_t² are multiplied by, then 1 where the functions do not sum to one.
 */
export function addElements(first: usize, end: usize, moments: usize, stiffness: usize): void {
  for (
    let element = first;
    element < end;
    element++, moments += PLACE_BYTES + channels * VALUE_BYTES, stiffness += 48
  ) {
    const start = word(entryStarts, element);
    const entries = word(entryStarts, element + 1) - start;
    const countU = loadFactors(rowsU + start * 4, entries, triangle, ofU, powersU, pairsU);
    const countV = loadFactors(rowsV + start * 4, entries, triangle, ofV, powersV, pairsV);
    addSides(start, entries, countU, countV, moments);
    const isRational = real(stiffness, 5) > 0;
    sumOverU(countU, moments, stiffness, isRational ? 0 : 1);
    mirrorPairs(pairsU, countU);
    mirrorPairs(pairsV, countV);
    sumOverV(entries, countU, countV);
    if (isRational && real(stiffness, 1) + real(stiffness, 3) > 0) {
      addRationalFairing(start, entries, stiffness, pairsU, triangle);
    }
    addTriangle(entryRows + start * 4, entries);
  }
}

/** The ridge is scaled by what each diagonal would be if the samples were spread evenly. */
function addSides(start: usize, entries: usize, countU: usize, countV: usize, moments: usize): void {
  for (let k: usize = 0; k < entries; k++) {
    const a = word(ofU, k);
    const b = word(ofV, k);
    const row = word(entryRows, start + k);
    const mean = real(pairsU + a * (countU + 1) * PAIR, 7) * real(pairsV + b * (countV + 1) * PAIR, 7);
    addTo(ridge + row, load<f64>(moments) * mean);
    const low = v128.load(powersU + a * 32);
    const high = v128.load(powersU + a * 32, 16);
    for (let channel: usize = 0; channel < channels; channel++) {
      const from = moments + PLACE_BYTES + channel * VALUE_BYTES;
      const inV = powersV + b * 32;
      let sum = mul(both(inV), dotOfFour(from, low, high));
      sum = add(sum, mul(both(inV + 8), dotOfFour(from + 32, low, high)));
      sum = add(sum, mul(both(inV + 16), dotOfFour(from + 64, low, high)));
      sum = add(sum, mul(both(inV + 24), dotOfFour(from + 96, low, high)));
      addTo(sides + channel * size * 8 + row, total(sum));
    }
  }
}

function dotOfFour(at: usize, low: v128, high: v128): v128 {
  return add(mul(v128.load(at), low), mul(v128.load(at, 16), high));
}

/** Turns each pair in u into the ten numbers that a pair in v is to be multiplied by. */
function sumOverU(count: usize, moments: usize, stiffness: usize, faired: f64): void {
  for (let i: usize = 0; i < 7; i++) {
    const from = moments + i * 8;
    const to = SIDEWAYS + i * 64;
    v128.store(to, f64x2(real(from, 0), real(from, 7)));
    v128.store(to, f64x2(real(from, 14), real(from, 21)), 16);
    v128.store(to, f64x2(real(from, 28), real(from, 35)), 32);
    v128.store(to, f64x2(real(from, 42), 0), 48);
  }
  for (let a: usize = 0; a < count; a++) {
    for (let pair = pairsU + a * count * PAIR, last = pair + a * PAIR; pair <= last; pair += PAIR) {
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let i: usize = 0; i < 56; i += 8) {
        const power = both(pair + i);
        s0 = add(s0, mul(power, v128.load(i * 8, SIDEWAYS)));
        s1 = add(s1, mul(power, v128.load(i * 8, SIDEWAYS + 16)));
        s2 = add(s2, mul(power, v128.load(i * 8, SIDEWAYS + 32)));
        s3 = add(s3, mul(power, v128.load(i * 8, SIDEWAYS + 48)));
      }
      const level = faired * real(pair, 7);
      const slope = faired * real(pair, 8);
      const bend = faired * real(pair, 9);
      v128.store(pair, s0);
      v128.store(pair, s1, 16);
      v128.store(pair, s2, 32);
      v128.store(pair, f64x2.replace_lane(s3, 1, real(stiffness, 0) * bend + real(stiffness, 3) * slope), 48);
      v128.store(pair, f64x2(real(stiffness, 1) * slope + real(stiffness, 4) * level, real(stiffness, 2) * level), 64);
    }
  }
}

function sumOverV(entries: usize, countU: usize, countV: usize): void {
  const inU = ofU;
  const inV = ofV;
  for (let a: usize = 0, to = triangle; a < entries; a++) {
    const rowU = pairsU + word(inU, a) * countU * PAIR;
    const rowV = pairsV + word(inV, a) * countV * PAIR;
    for (let b: usize = 0; b <= a; b++, to += 8) {
      const p = rowU + word(inU, b) * PAIR;
      const q = rowV + word(inV, b) * PAIR;
      const low = add(mul(v128.load(p), v128.load(q)), mul(v128.load(p, 16), v128.load(q, 16)));
      const high = add(mul(v128.load(p, 32), v128.load(q, 32)), mul(v128.load(p, 48), v128.load(q, 48)));
      store<f64>(to, total(add(add(low, high), mul(v128.load(p, 64), v128.load(q, 64)))));
    }
  }
}

function addTriangle(rows: usize, entries: usize): void {
  const list = columns;
  const sums = values;
  for (let a: usize = 0, from = triangle; a < entries; a++) {
    const row = word(rows, a);
    let at = word(rowStarts, row >> 3);
    for (let b: usize = 0; b < a; b++, from += 8) {
      const column = word(rows, b);
      while (word(list, at) !== column) at++;
      addTo(sums + at * 8, load<f64>(from));
      // Two functions of one unknown meet on the diagonal from both sides.
      if (column === row) addTo(sums + at * 8, load<f64>(from));
    }
    addTo(sums + (word(rowStarts, (row >> 3) + 1) - 1) * 8, load<f64>(from));
    from += 8;
  }
}

export function addRidge(): void {
  for (let row: usize = 0; row < size; row++) {
    const diagonal = values + (word(rowStarts, row + 1) - 1) * 8;
    const pull = RIDGE * (real(ridge, row) + abs(load<f64>(diagonal)));
    store<f64>(ridge + row * 8, pull > 0 ? pull : RIDGE);
    addTo(diagonal, real(ridge, row));
  }
}
