export type HeightFunction = (x: number, y: number) => number;

/** Height, sharpness, and the centre's x and y. */
type Bell = readonly [number, number, number, number];

function bells(list: readonly Bell[], x: number, y: number): number {
  let sum = 0;
  for (const [height, sharpness, cx, cy] of list)
    sum += height * Math.exp(-sharpness * ((x - cx) ** 2 + (y - cy) ** 2));
  return sum;
}

const DAM_BELLS: readonly Bell[] = [
  [0.1, 30, 0.415, -0.415],
  [-0.03, 20, -0.5, 0.5],
  [0.03, 10, -0.6, 0.6],
  [-0.03, 10, -0.4, 0.6],
  [0.02, 10, -0.6, 0.4],
  [0.01, 10, -0.7, 0.3],
  [0.02, 10, -0.1, 0.7],
  [-0.01, 20, -0.6, 0],
];

/** Over [-1, 1]²: a slope along the diagonal, a hill below it and ripples above. */
function dam(steepness: number): HeightFunction {
  return (x, y) => (Math.tanh(steepness * (y - x)) + 1) / 6 + bells(DAM_BELLS, x, y);
}

const HILLS: readonly Bell[] = [
  [46, 14, 0.27, 0.68],
  [-17, 150, 0.28, 0.67],
  [30, 26, 0.76, 0.8],
  [19, 60, 0.82, 0.16],
  [11, 110, 0.14, 0.12],
];

/** Over [0, 300]², in metres: hills with gullies, a crater, and a winding river. */
function landform(east: number, north: number): number {
  const [x, y] = [east / 300, north / 300];
  const hills = bells(HILLS, x, y);
  const gullies = 0.06 * hills * Math.sin(31 * x + 4 * Math.sin(9 * y)) * Math.cos(23 * y + 3 * Math.sin(11 * x));
  const fromRiver = y - 0.2 - 0.22 * x - 0.06 * Math.sin(11 * x);
  return 120 + 8 * x + hills + gullies - 7 * Math.exp(-700 * fromRiver ** 2);
}

/** A slide: 628 m³ have left a hillside, and 471 m³ lie at its foot. */
const SLIDE: readonly Bell[] = [
  [-2, 900, 0.66, 0.66],
  [1, 600, 0.56, 0.5],
];

/** What the samples are drawn from, by the name in a cloud's `truth`. */
export const TRUE_SURFACES: Readonly<Record<string, HeightFunction>> = {
  landform,
  'landform-later': (x, y) => landform(x, y) + bells(SLIDE, x / 300, y / 300),
  dam: dam(9),
  'dam-sharp': dam(30),
};
