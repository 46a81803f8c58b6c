/**
 * With d from the projected point to a data point and n the direction:
 * `distance` is 1/|d|⁴, `bounded` 1/(1 + |d|²|d×n|²), `axis` 1/|d×n|⁴, and `combined` 1/(|d|⁴|d×n|²).
 */
export const WEIGHTS = ['distance', 'bounded', 'axis', 'combined'] as const;
export type Weight = (typeof WEIGHTS)[number];

/** One over the weight, from |d|² and |d×n|² in point spacings. Zero stands for an infinite weight. */
export const INVERSE_WEIGHT: Readonly<Record<Weight, (square: number, offAxis: number) => number>> = {
  distance: (square) => square * square,
  bounded: (square, offAxis) => 1 + square * offAxis,
  axis: (_, offAxis) => offAxis * offAxis,
  combined: (square, offAxis) => square * square * offAxis,
};
