/** The determinant's rounding error is below this share of the sum of its terms' sizes (Shewchuk 1997). */
const ROUNDING = 8e-16;

/**
 * Positive where point `p` is on the side of triangle a, b, c from which that runs anticlockwise, and 0 in its plane.
 * The sign is exact. All four are indices into `points` ([count × 3]).
 */
export function orientation(points: Float64Array, a: number, b: number, c: number, p: number): number {
  const x = points[3 * p];
  const y = points[3 * p + 1];
  const z = points[3 * p + 2];
  const ax = x - points[3 * a];
  const ay = y - points[3 * a + 1];
  const az = z - points[3 * a + 2];
  const bx = x - points[3 * b];
  const by = y - points[3 * b + 1];
  const bz = z - points[3 * b + 2];
  const cx = x - points[3 * c];
  const cy = y - points[3 * c + 1];
  const cz = z - points[3 * c + 2];
  const value = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const size =
    Math.abs(ax) * (Math.abs(by * cz) + Math.abs(bz * cy)) +
    Math.abs(ay) * (Math.abs(bz * cx) + Math.abs(bx * cz)) +
    Math.abs(az) * (Math.abs(bx * cy) + Math.abs(by * cx));
  return Math.abs(value) >= ROUNDING * size ? value : exactOrientation(points, [a, b, c, p]);
}

function exactOrientation(points: Float64Array, corners: number[]): number {
  const parts = corners.flatMap((corner) => [0, 1, 2].map((axis) => binaryParts(points[3 * corner + axis])));
  const least = Math.min(...parts.map(({ exponent }) => exponent));
  const whole = parts.map(({ digits, exponent }) => digits && digits << BigInt(exponent - least));
  const [ax, ay, az, bx, by, bz, cx, cy, cz] = whole.slice(0, 9).map((value, k) => whole[9 + (k % 3)] - value);
  return Math.sign(Number(ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)));
}

const bytes = new DataView(new ArrayBuffer(8));

/** A double as digits × 2^exponent, but for a factor that all share. */
function binaryParts(value: number): { digits: bigint; exponent: number } {
  if (value === 0) return { digits: 0n, exponent: 2047 };
  bytes.setFloat64(0, Math.abs(value));
  const high = bytes.getUint32(0);
  const exponent = high >>> 20;
  const digits = ((high & 0xfffff) + (exponent > 0 ? 0x100000 : 0)) * 2 ** 32 + bytes.getUint32(4);
  return { digits: BigInt(Math.sign(value) * digits), exponent: Math.max(1, exponent) };
}
