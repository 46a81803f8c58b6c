import { sharedCopy } from '../../../base/shared-arrays';

/** Collects each point once, in the order in which they first come. */
export class DistinctPoints {
  private points = new Float64Array(3 * 1024);
  private words = new Int32Array(this.points.buffer);
  private count = 0;
  /** An open-addressed table of point numbers from 1, never more than half full. */
  private slots = new Uint32Array(2 * 1024);

  /** Adds the first `count` of `positions`. */
  addAll(positions: Float64Array, count = positions.length / 3): void {
    for (let i = 0; i < 3 * count; i += 3) {
      if (3 * this.count === this.points.length) this.grow();
      const { points } = this;
      const at = 3 * this.count;
      // Adding zero makes -0 and 0 the same bits.
      for (let axis = 0; axis < 3; axis++) points[at + axis] = positions[i + axis] + 0;
      if (this.claimSlot(this.count)) this.count++;
    }
  }

  positions(): Float64Array {
    return sharedCopy(this.points.subarray(0, 3 * this.count));
  }

  /** False if an equal point has one already. */
  private claimSlot(point: number): boolean {
    const { words, slots } = this;
    let hash = 0;
    for (let word = 0; word < 6; word++) {
      hash = Math.imul(hash ^ words[6 * point + word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) {
        slots[slot] = point + 1;
        return true;
      }
      const other = 6 * (slots[slot] - 1);
      let word = 0;
      while (word < 6 && words[other + word] === words[6 * point + word]) word++;
      if (word === 6) return false;
    }
  }

  private grow(): void {
    const points = new Float64Array(2 * this.points.length);
    points.set(this.points);
    this.points = points;
    this.words = new Int32Array(points.buffer);
    this.slots = new Uint32Array(2 * this.slots.length);
    for (let point = 0; point < this.count; point++) this.claimSlot(point);
  }
}
