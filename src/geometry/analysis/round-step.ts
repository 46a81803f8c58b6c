/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number, factors: readonly number[] = [1, 2, 5]): number {
  const exponent = Math.floor(Math.log10(least));
  const steps = [...factors, 10].map((factor) => Number(`${factor}e${exponent}`));
  return steps.find((step) => step >= least * (1 - 1e-9)) ?? least;
}

/** The multiples of `step` from `low` to `high`, without the noise of binary fractions. */
export function multiples(step: number, low: number, high: number): number[] {
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(14)) + 0);
}
