import { expect, it } from 'vitest';
import { serial } from '../../../src/base/parallel';
import { spacingAndNoise } from '../../../src/geometry/prepare/spacing-and-noise';
import { cloudOf, scatter } from './clouds';

const estimate = async (points) => spacingAndNoise(await cloudOf(points), serial);
const expectNear = (value, truth, share) => expect(Math.abs(value / truth - 1)).toBeLessThan(share);

const COUNT = 20_000;
const SPACING = Math.sqrt((4 * Math.PI) / COUNT);
const sphere = (noise, size = 1) =>
  scatter(COUNT, ({ normal }) => {
    const direction = [normal(), normal(), normal()];
    const radius = size * (1 + noise * normal());
    return direction.map((part) => (part * radius) / Math.hypot(...direction));
  });

it.each([
  [0.02, 1e-7],
  [0.2, 1],
  [0.6, 1e7],
  [1.5, 1],
])('finds noise of %d spacings on a sphere of size %d', async (share, size) => {
  const { spacing, noise } = await estimate(sphere(share * SPACING, size));
  expectNear(spacing, SPACING * size, 0.1);
  expectNear(noise, share * SPACING * size, 0.1);
});

it('is not misled by doubled points or by outliers', async () => {
  const points = sphere(0.1 * SPACING).map((point, i) => (i % 50 ? point : point.map((part) => part * (1 + SPACING))));
  const { spacing, noise } = await estimate([...points, ...points]);
  expectNear(spacing, SPACING, 0.15);
  expectNear(noise, 0.1 * SPACING, 0.15);
});

it('sees the rounding of heights that form terraces', async () => {
  const { noise } = await estimate(
    scatter(10_000, (_, i) => [i % 100, Math.floor(i / 100), Math.round((i % 100) / 11)]),
  );
  expectNear(noise, Math.sqrt(1 / 12), 0.3);
});
