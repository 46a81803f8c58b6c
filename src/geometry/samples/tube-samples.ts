import { inChunks } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { makeCloud } from '../points/make-cloud';
import { seededRandom, type Random } from '../random';
import { add, scale, type Vec3 } from '../vector';
import type { SampleGenerator } from './generator';

/** In millimetres. */
const NOISE = 0.1;

const bell = (x: number, y: number): number => Math.exp(-(x * x + y * y));

/** 600 long and 200 across, leaning by 20°, with a dent 14 deep, a weld and a little ovality. */
function dentedPipe(random: Random): Vec3 {
  const [angle, along] = [Math.PI * (2 * random.uniform() - 1), 600 * random.uniform()];
  const dent = 14 * bell((angle + 1.2) / 0.45, (along - 380) / 60);
  const radius = 100 + 2 * Math.cos(2 * angle) - dent + 2 * bell(0, (along - 150) / 16);
  const [x, lean] = [radius * Math.cos(angle), Math.PI / 9];
  return [
    x * Math.cos(lean) + along * Math.sin(lean),
    radius * Math.sin(angle),
    along * Math.cos(lean) - x * Math.sin(lean),
  ];
}

/** Round from the face, and up from the middle, in radians; then the height, and the widths both ways. */
const FEATURES = [
  [0, -0.16, 24, 0.13, 0.2],
  [0, -0.48, 6, 0.25, 0.06],
  [0, -0.75, 20, 0.45, 0.2],
  [0, 0.25, 4, 0.7, 0.1],
  [0.36, 0.07, -9, 0.2, 0.11],
  [1.6, -0.05, 12, 0.12, 0.2],
];
const NECK = -1.05;

/** With y up, facing +z, closed at the crown and open at the neck. */
function head(random: Random): Vec3 {
  const angle = Math.PI * (2 * random.uniform() - 1);
  const rise = Math.asin(Math.sin(NECK) + (1 - Math.sin(NECK)) * random.uniform());
  const relief = FEATURES.reduce(
    (sum, [round, up, height, wide, tall]) => sum + height * bell((Math.abs(angle) - round) / wide, (rise - up) / tall),
    0,
  );
  const out: Vec3 = [Math.cos(rise) * Math.sin(angle), Math.sin(rise), Math.cos(rise) * Math.cos(angle)];
  const neck = 40 * bell(0, (rise - NECK) / 0.15);
  return add([76 * out[0], 112 * out[1], 95 * out[2]], scale(out, relief + neck));
}

function generator(pointOn: (random: Random) => Vec3): SampleGenerator {
  return async ({ points = 60_000, seed = 1 }, parallel) => {
    const random = seededRandom(seed);
    const positions = sharedFloat64(3 * points);
    await inChunks(parallel, points, (start, end) => {
      for (let i = start; i < end; i++) {
        positions.set(add(pointOn(random), scale([random.normal(), random.normal(), random.normal()], NOISE)), 3 * i);
      }
    });
    return makeCloud(positions, { georeference: { unit: 'mm' } }, parallel);
  };
}

export const TUBE_SAMPLES: Readonly<Record<string, SampleGenerator>> = {
  head: generator(head),
  'dented-pipe': generator(dentedPipe),
};
