import { sub } from './lanes';

const MOST_DIGIT_BITS: u32 = 11;
const SLOTS = memory.data(4 << MOST_DIGIT_BITS, 16);

/** Replaces each key by the bucket of its leading bits, and counts the buckets. */
export function countBuckets(keys: usize, count: usize, shift: u32, bucketOf: usize, counts: usize): void {
  for (const end = keys + 4 * count; keys < end; keys += 4) {
    const bucket = <u32>load<u16>(bucketOf + 2 * (load<u32>(keys) >> shift));
    store<u32>(keys, bucket);
    store<u32>(counts + 4 * bucket, load<u32>(counts + 4 * bucket) + 1);
  }
}

/** A stable radix sort. It leaves the keys rising, and in `order` where each was. `spare` holds twice their number. */
export function sortKeys(keys: usize, count: usize, order: usize, spare: usize): void {
  const bytes: usize = 4 * count;
  let least = u32.MAX_VALUE;
  let most: u32 = 0;
  for (let at: usize = 0; at < bytes; at += 4) {
    least = min(least, load<u32>(keys + at));
    most = max(most, load<u32>(keys + at));
    store<u32>(order + at, at >> 2);
  }
  const bits: u32 = 32 - clz(most - least);
  const passes = (bits + MOST_DIGIT_BITS - 1) / MOST_DIGIT_BITS;
  for (let pass: u32 = 0; pass < passes; pass++) {
    const width = (bits + passes - 1) / passes;
    if (pass & 1) sortByDigit(spare, spare + bytes, bytes, least, pass * width, width, keys, order);
    else sortByDigit(keys, order, bytes, least, pass * width, width, spare, spare + bytes);
  }
  if (passes & 1) {
    memory.copy(keys, spare, bytes);
    memory.copy(order, spare + bytes, bytes);
  }
}

function sortByDigit(
  keys: usize,
  order: usize,
  bytes: usize,
  least: u32,
  shift: u32,
  width: u32,
  newKeys: usize,
  newOrder: usize,
): void {
  const mask: u32 = (1 << width) - 1;
  for (let slot: usize = 0; slot <= mask * 4; slot += 4) store<u32>(slot, 0, SLOTS);
  for (let at: usize = 0; at < bytes; at += 4) {
    const slot = 4 * (((load<u32>(keys + at) - least) >> shift) & mask);
    store<u32>(slot, load<u32>(slot, SLOTS) + 4, SLOTS);
  }
  for (let slot: usize = 0, start: u32 = 0; slot <= mask * 4; slot += 4) {
    const size = load<u32>(slot, SLOTS);
    store<u32>(slot, start, SLOTS);
    start += size;
  }
  for (let at: usize = 0; at < bytes; at += 4) {
    const key = load<u32>(keys + at);
    const slot = 4 * (((key - least) >> shift) & mask);
    const to = load<u32>(slot, SLOTS);
    store<u32>(slot, to + 4, SLOTS);
    store<u32>(newKeys + to, key);
    store<u32>(newOrder + to, load<u32>(order + at));
  }
}

/** The points in this order, less x, y and z. */
export function gatherPoints(points: usize, order: usize, count: usize, x: f64, y: f64, z: f64, out: usize): void {
  const xy = f64x2(x, y);
  for (const end = order + 4 * count; order < end; order += 4, out += 24) {
    const point = points + 24 * load<u32>(order);
    v128.store(out, sub(v128.load(point), xy));
    store<f64>(out, load<f64>(point, 16) - z, 16);
  }
}
