import { sharedCopy } from '../../base/shared-arrays';

/** Numbers points from 0 in the order in which they first come, and gives equal points the same number. */
export class DistinctPoints {
  count = 0;
  private points: Float64Array;
  private words: Int32Array;
  /** An open-addressed table of point numbers plus one, never more than half full. */
  private slots: Uint32Array;

  /** It grows past `expected` points, but that takes one long step. */
  constructor(expected = 0) {
    const room = 2 ** Math.ceil(Math.log2(expected + 1));
    this.points = new Float64Array(3 * room);
    this.words = new Int32Array(this.points.buffer);
    this.slots = new Uint32Array(2 * room);
  }

  add(x: number, y: number, z: number): number {
    if (3 * this.count === this.points.length) this.grow();
    // Adding zero makes -0 and 0 the same bits.
    this.points[3 * this.count] = x + 0;
    this.points[3 * this.count + 1] = y + 0;
    this.points[3 * this.count + 2] = z + 0;
    const number = this.findOrEnter(this.count);
    if (number === this.count) this.count++;
    return number;
  }

  addAll(positions: Float64Array): void {
    for (let i = 0; i < positions.length; i += 3) this.add(positions[i], positions[i + 1], positions[i + 2]);
  }

  positions(): Float64Array {
    return sharedCopy(this.points.subarray(0, 3 * this.count));
  }

  private findOrEnter(point: number): number {
    const { words, slots } = this;
    let hash = 0;
    for (let word = 0; word < 6; word++) {
      hash = Math.imul(hash ^ words[6 * point + word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x735a2d97);
    for (let slot = (hash ^ (hash >>> 16)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) {
        slots[slot] = point + 1;
        return point;
      }
      const other = slots[slot] - 1;
      let word = 0;
      while (word < 6 && words[6 * other + word] === words[6 * point + word]) word++;
      if (word === 6) return other;
    }
  }

  private grow(): void {
    const points = new Float64Array(2 * this.points.length);
    points.set(this.points);
    this.points = points;
    this.words = new Int32Array(points.buffer);
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let point = 0; point < this.count; point++) this.findOrEnter(point);
  }
}
