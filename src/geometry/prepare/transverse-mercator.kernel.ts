import { chunkRange, defineKernel } from '../../base/parallel';
import type { Vec3 } from '../vector';

/** WGS 84. Other datums' ellipsoids differ from it by a few parts in 100,000. */
export const EQUATOR_RADIUS = 6_378_137;
export const INVERSE_FLATTENING = 298.257223563;

const N = 1 / (2 * INVERSE_FLATTENING - 1);
const ECCENTRICITY = (2 * Math.sqrt(N)) / (1 + N);
const RECTIFYING_RADIUS = (EQUATOR_RADIUS / (1 + N)) * (1 + N ** 2 / 4 + N ** 4 / 64);
/** Krüger's series (1912) in the third flattening, good to well under a millimetre. */
const SERIES = [
  N / 2 - (2 * N ** 2) / 3 + (5 * N ** 3) / 16 + (41 * N ** 4) / 180,
  (13 * N ** 2) / 48 - (3 * N ** 3) / 5 + (557 * N ** 4) / 1440,
  (61 * N ** 3) / 240 - (103 * N ** 4) / 140,
  (49561 * N ** 4) / 161280,
];
const RADIANS = Math.PI / 180;

/** Writes the metres east of the central meridian and north of the equator. Angles are in degrees. */
function project(fromMeridian: number, latitude: number, target: Float64Array, at: number): void {
  const sine = Math.sin(latitude * RADIANS);
  const conformal = Math.sinh(
    Math.asinh(Math.tan(latitude * RADIANS)) - ECCENTRICITY * Math.atanh(ECCENTRICITY * sine),
  );
  const cosine = Math.cos(fromMeridian * RADIANS);
  const north = Math.atan2(conformal, cosine);
  const east = Math.asinh(Math.sin(fromMeridian * RADIANS) / Math.sqrt(conformal * conformal + cosine * cosine));
  let [x, y] = [east, north];
  for (let term = 0; term < SERIES.length; term++) {
    const turns = 2 * (term + 1);
    const growth = Math.exp(turns * east);
    x += (SERIES[term] * Math.cos(turns * north) * (growth - 1 / growth)) / 2;
    y += (SERIES[term] * Math.sin(turns * north) * (growth + 1 / growth)) / 2;
  }
  target[at] = RECTIFYING_RADIUS * x;
  target[at + 1] = RECTIFYING_RADIUS * y;
}

export const transverseMercatorKernel = defineKernel<{
  from: Float64Array;
  origin: Vec3;
  centre: readonly [longitude: number, latitude: number];
  metresPerZ: number;
  to: Float64Array;
}>('prepare/transverse-mercator', ({ from, origin, centre, metresPerZ, to }, chunk) => {
  const [start, end] = chunkRange(chunk, from.length / 3);
  const zero = new Float64Array(2);
  project(0, centre[1], zero, 0);
  for (let i = 3 * start; i < 3 * end; i += 3) {
    project(origin[0] - centre[0] + from[i], origin[1] + from[i + 1], to, i);
    to[i + 1] -= zero[1];
    to[i + 2] = (origin[2] + from[i + 2]) * metresPerZ;
  }
});
