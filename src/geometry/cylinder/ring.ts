/** A closed polygon in a layer's plane, anticlockwise. */
export type Ring = readonly Point[];
export type Point = readonly [x: number, y: number];

/** The area over the squared perimeter below which a ring is flattened. A circle has 0.08. */
export const FLATTENED = 0.004;

export const squareBetween = (a: Point, b: Point): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function sideLengths(ring: Ring): number[] {
  return ring.map((point, k) => Math.sqrt(squareBetween(point, ring[(k + 1) % ring.length])));
}

export function perimeter(ring: Ring): number {
  return sideLengths(ring).reduce((sum, side) => sum + side, 0);
}

export function areaOf(ring: Ring): number {
  return ring.reduce((sum, point, k) => sum + turn(ring[0], point, ring[(k + 1) % ring.length]) / 2, 0);
}

export function centreOf(ring: Ring): Point {
  return [ring.reduce((sum, [x]) => sum + x / ring.length, 0), ring.reduce((sum, [, y]) => sum + y / ring.length, 0)];
}

/** Where `count` even steps fall among pieces of these lengths, as piece numbers with fractions. The end is included. */
export function evenPlaces(lengths: ArrayLike<number>, count: number): number[] {
  let total = 0;
  for (let k = 0; k < lengths.length; k++) total += lengths[k];
  let [piece, passed] = [0, 0];
  return Array.from({ length: count + 1 }, (_, k) => {
    if (k === count || total === 0) return (lengths.length * k) / count;
    const wanted = (total * k) / count;
    while (piece < lengths.length - 1 && passed + lengths[piece] < wanted) passed += lengths[piece++];
    return piece + (wanted - passed) / (lengths[piece] || 1);
  });
}

export function pointOn(ring: Ring, place: number): Point {
  const side = Math.floor(place);
  return between(ring[side % ring.length], ring[(side + 1) % ring.length], place - side);
}

export function resampled(ring: Ring, count: number): Point[] {
  return evenPlaces(sideLengths(ring), count)
    .slice(0, count)
    .map((place) => pointOn(ring, place));
}

/** A sheet's outline runs out and back along one line. */
export function isFlattened(ring: Ring): boolean {
  return Math.abs(areaOf(ring)) < FLATTENED * perimeter(ring) ** 2;
}

/** Where two sides cross, the shorter way round between them is cut off. */
export function withoutLoops(ring: Ring): Ring {
  if (isFlattened(ring)) return ring;
  const count = ring.length;
  for (let first = 0; first < count - 2; first++) {
    for (let second = first + 2; second < count - Number(first === 0); second++) {
      if (!crosses(ring[first], ring[first + 1], ring[second], ring[(second + 1) % count])) continue;
      const inner = ring.slice(first + 1, second + 1);
      const outer = [...ring.slice(0, first + 1), ...ring.slice(second + 1)];
      const kept = perimeter(inner) > perimeter(outer) ? inner : outer;
      if (kept.length >= 3 && Math.min(inner.length, outer.length) < count / 3) return withoutLoops(kept);
    }
  }
  return ring;
}

function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

/** Twice the triangle's area, positive where it runs anticlockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}
