import type { Elements } from '../spline/elements';
import type { ElementMoments } from './moments';
import { momentWidth, PLACE_MOMENTS, VALUE_MOMENTS } from './moments.kernel';
import { addRationalFairing } from './rational-fairing';

export interface Fairing {
  /**
   * Each element's bending counts as much as this many samples of weight 1: one number, or one per element. Bending is
   * the mean of f_ss² + 2 f_st² + f_tt², with the element's size as the unit. So it has no unit of its own, fades where
   * data is dense and rules where there is none. 0.001 is light and 1 is firm. The default is 0.
   */
  readonly fairing?: number | Float64Array;
  /** The same for the mean of f_s² + f_t². It keeps a surface from running off beyond its data, and flattens it. */
  readonly tension?: number | Float64Array;
  /** The length of one unit of u over that of v. With it, all directions bend alike; without, elements count as square. */
  readonly aspect?: number;
}

export interface ElementProblem extends Fairing {
  readonly elements: Omit<Elements, 'basis'>;
  readonly moments: ElementMoments;
}

/** Per pair of rows: the 7 coefficients of their product, then the means of the products of derivatives 0, 1 and 2. */
const PAIR = 10;

/** The distinct polynomials in one direction among an element's functions. */
class Factors {
  count = 0;
  readonly rows: Uint32Array;
  /** Per entry: which of them it has. */
  readonly of: Uint32Array;
  /** [count × 4], in powers of x, which runs from -1 to 1. */
  readonly powers: Float64Array;
  readonly pairs: Float64Array;

  constructor(most: number) {
    this.rows = new Uint32Array(most);
    this.of = new Uint32Array(most);
    this.powers = new Float64Array(4 * most);
    this.pairs = new Float64Array((PAIR * most * (most + 1)) / 2);
  }

  load(table: Uint32Array, first: number, entries: number, bernstein: Float64Array): void {
    const { rows, of, powers } = this;
    let count = 0;
    for (let k = 0; k < entries; k++) {
      const row = table[first + k];
      let at = 0;
      while (at < count && rows[at] !== row) at++;
      of[k] = at;
      if (at < count) continue;
      rows[count++] = row;
      const outerSum = bernstein[4 * row + 3] + bernstein[4 * row];
      const outerStep = bernstein[4 * row + 3] - bernstein[4 * row];
      const innerSum = bernstein[4 * row + 2] + bernstein[4 * row + 1];
      const innerStep = bernstein[4 * row + 2] - bernstein[4 * row + 1];
      powers[4 * at] = (outerSum + 3 * innerSum) / 8;
      powers[4 * at + 1] = (3 * (outerStep + innerStep)) / 8;
      powers[4 * at + 2] = (3 * (outerSum - innerSum)) / 8;
      powers[4 * at + 3] = (outerStep - 3 * innerStep) / 8;
    }
    this.count = count;
    for (let a = 0, to = 0; a < count; a++) for (let b = 0; b <= a; b++, to += PAIR) this.multiply(4 * a, 4 * b, to);
  }

  private multiply(a: number, b: number, to: number): void {
    const { powers: p, pairs } = this;
    const outer = p[a + 1] * p[b + 3] + p[a + 3] * p[b + 1];
    const [first, second, third] = [p[a + 1] * p[b + 1], p[a + 2] * p[b + 2], p[a + 3] * p[b + 3]];
    pairs[to] = p[a] * p[b];
    pairs[to + 1] = p[a] * p[b + 1] + p[a + 1] * p[b];
    pairs[to + 2] = p[a] * p[b + 2] + first + p[a + 2] * p[b];
    pairs[to + 3] = p[a] * p[b + 3] + p[a + 1] * p[b + 2] + p[a + 2] * p[b + 1] + p[a + 3] * p[b];
    pairs[to + 4] = outer + second;
    pairs[to + 5] = p[a + 2] * p[b + 3] + p[a + 3] * p[b + 2];
    pairs[to + 6] = third;
    pairs[to + 7] = pairs[to] + pairs[to + 2] * (1 / 3) + pairs[to + 4] * (1 / 5) + third * (1 / 7);
    pairs[to + 8] = 4 * (first + outer + second * (4 / 3) + third * (9 / 5));
    pairs[to + 9] = 16 * (4 * second + 12 * third);
  }
}

export function pairIndex(a: number, b: number): number {
  return a > b ? ((a * (a + 1)) >> 1) + b : ((b * (b + 1)) >> 1) + a;
}

/** One element's part of the normal equations at a time. Sums over u are taken once for all entries that share them. */
export class ElementMatrix {
  /** At `pairIndex` of two entries. */
  readonly values: Float64Array;
  /** [entries × channels] */
  readonly sides: Float64Array;
  /** Per entry: what its diagonal would be if the element's samples were spread evenly. */
  readonly sizes: Float64Array;
  private readonly u: Factors;
  private readonly v: Factors;
  /** What the means of f_ss², f_st², f_tt², f_s² and f_t² are multiplied by. */
  private readonly stiffness = new Float64Array(5);

  constructor(
    private readonly problem: ElementProblem,
    mostEntries: number,
  ) {
    this.values = new Float64Array((mostEntries * (mostEntries + 1)) / 2);
    this.sides = new Float64Array(mostEntries * problem.moments.channels);
    this.sizes = new Float64Array(mostEntries);
    this.u = new Factors(mostEntries);
    this.v = new Factors(mostEntries);
  }

  load(element: number): void {
    const { elements, moments } = this.problem;
    const { denominators } = moments;
    const first = elements.starts[element];
    const entries = elements.starts[element + 1] - first;
    const at = momentWidth(moments.channels) * element;
    this.u.load(elements.rowsU, first, entries, elements.bernstein);
    this.v.load(elements.rowsV, first, entries, elements.bernstein);
    this.loadSides(entries, at);
    const isFaired = this.loadStiffness(element);
    const isRational = denominators !== undefined && denominators[16 * element] >= 0;
    this.sumOverU(at, isRational ? 0 : 1);
    this.sumOverV(entries);
    if (isRational && isFaired) addRationalFairing(elements, element, this.stiffness, this.values);
  }

  private loadStiffness(element: number): boolean {
    const { fairing = 0, tension = 0, aspect, elements } = this.problem;
    const { boxes } = elements;
    const { stiffness } = this;
    const bend = typeof fairing === 'number' ? fairing : fairing[element];
    const pull = typeof tension === 'number' ? tension : tension[element];
    const at = 4 * element;
    const shape = aspect ? (aspect * (boxes[at + 1] - boxes[at])) / (boxes[at + 3] - boxes[at + 2]) : 1;
    stiffness[0] = bend / (shape * shape);
    stiffness[1] = 2 * bend;
    stiffness[2] = bend * shape * shape;
    stiffness[3] = pull / shape;
    stiffness[4] = pull * shape;
    return bend > 0 || pull > 0;
  }

  private loadSides(entries: number, at: number): void {
    const { sums, channels } = this.problem.moments;
    const { u, v, sides, sizes } = this;
    for (let k = 0; k < entries; k++) {
      const a = u.of[k];
      const b = v.of[k];
      sizes[k] = sums[at] * u.pairs[PAIR * pairIndex(a, a) + 7] * v.pairs[PAIR * pairIndex(b, b) + 7];
      const p0 = u.powers[4 * a];
      const p1 = u.powers[4 * a + 1];
      const p2 = u.powers[4 * a + 2];
      const p3 = u.powers[4 * a + 3];
      for (let channel = 0; channel < channels; channel++) {
        let sum = 0;
        for (let j = 0, m = at + PLACE_MOMENTS + VALUE_MOMENTS * channel; j < 4; j++, m += 4) {
          sum += v.powers[4 * b + j] * (p0 * sums[m] + p1 * sums[m + 1] + p2 * sums[m + 2] + p3 * sums[m + 3]);
        }
        sides[channels * k + channel] = sum;
      }
    }
  }

  /** Turns each pair in u into the ten numbers that a pair in v is to be multiplied by. */
  private sumOverU(at: number, faired: number): void {
    const { sums } = this.problem.moments;
    const { pairs, count } = this.u;
    const { stiffness } = this;
    for (let to = 0; to < PAIR * pairIndex(count, 0); to += PAIR) {
      const p0 = pairs[to];
      const p1 = pairs[to + 1];
      const p2 = pairs[to + 2];
      const p3 = pairs[to + 3];
      const p4 = pairs[to + 4];
      const p5 = pairs[to + 5];
      const p6 = pairs[to + 6];
      for (let j = 0, m = at; j < 7; j++, m += 7) {
        const low = p0 * sums[m] + p1 * sums[m + 1] + p2 * sums[m + 2] + p3 * sums[m + 3];
        pairs[to + j] = low + (p4 * sums[m + 4] + p5 * sums[m + 5] + p6 * sums[m + 6]);
      }
      const level = faired * pairs[to + 7];
      const slope = faired * pairs[to + 8];
      pairs[to + 7] = stiffness[0] * faired * pairs[to + 9] + stiffness[3] * slope;
      pairs[to + 8] = stiffness[1] * slope + stiffness[4] * level;
      pairs[to + 9] = stiffness[2] * level;
    }
  }

  private sumOverV(entries: number): void {
    const { values } = this;
    const { pairs: p, of: ofU } = this.u;
    const { pairs: q, of: ofV } = this.v;
    for (let a = 0, to = 0; a < entries; a++) {
      for (let b = 0; b <= a; b++) {
        const i = PAIR * pairIndex(ofU[a], ofU[b]);
        const j = PAIR * pairIndex(ofV[a], ofV[b]);
        const low = p[i] * q[j] + p[i + 1] * q[j + 1] + p[i + 2] * q[j + 2] + p[i + 3] * q[j + 3];
        const high = p[i + 4] * q[j + 4] + p[i + 5] * q[j + 5] + p[i + 6] * q[j + 6];
        values[to++] = low + high + (p[i + 7] * q[j + 7] + p[i + 8] * q[j + 8] + p[i + 9] * q[j + 9]);
      }
    }
  }
}
