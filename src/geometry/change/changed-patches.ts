export interface Scores {
  readonly columns: number;
  /** Per cell: the change in standard errors, or NaN. */
  readonly scores: Float32Array;
  /** Per cell: the share of a mesh cell that it covers. Noise moves about one mesh cell as one. */
  readonly shares: Float32Array;
}

const SKIRT = 1;
export const SIGNIFICANT = 2;

/** 95% confidence, for one place alone. */
export const LEAST_SCORE = 1.96;
/** A change is followed out to where it fades to this, so that its volume keeps its gentle flanks. */
const SKIRT_SCORE = 1;
/** The chance that noise alone raises a peak that counts, anywhere on the map. */
const FALSE_ALARMS = 0.02;
/** A wide, low change counts when its scores above `LEAST_SCORE` add up to this over the mesh cells. */
const LEAST_MASS = 4;

/**
 * Per cell: 0, `SKIRT` or `SIGNIFICANT`. Noise alone puts a twentieth of any map beyond 95% confidence, in small, low
 * patches. So a patch counts only if it is higher or wider than those.
 */
export function changedPatches(map: Scores): Uint8Array {
  const { scores, shares } = map;
  const chances = shares.reduce((sum, share, cell) => (Number.isNaN(scores[cell]) ? sum : sum + share), 1);
  const leastPeak = Math.sqrt(2 * Math.log(chances / FALSE_ALARMS));
  const marks = new Uint8Array(scores.length);
  const [seen, reached] = [new Uint8Array(scores.length), new Uint8Array(scores.length)];
  for (let first = 0; first < scores.length; first++) {
    if (seen[first] || !(Math.abs(scores[first]) > LEAST_SCORE)) continue;
    const patch = flood(map, first, LEAST_SCORE, seen);
    const mass = patch.reduce((sum, cell) => sum + (Math.abs(scores[cell]) - LEAST_SCORE) * shares[cell], 0);
    if (mass < LEAST_MASS && !patch.some((cell) => Math.abs(scores[cell]) > leastPeak)) continue;
    if (!reached[first]) for (const cell of flood(map, first, SKIRT_SCORE, reached)) marks[cell] = SKIRT;
    for (const cell of patch) marks[cell] = SIGNIFICANT;
  }
  return marks;
}

/** The cells joined to `first` whose scores are beyond `least` on its side. */
function flood({ columns, scores }: Scores, first: number, least: number, seen: Uint8Array): number[] {
  const sign = Math.sign(scores[first]);
  const patch: number[] = [];
  const visit = (cell: number): void => {
    if (cell < 0 || cell >= scores.length || seen[cell] || !(sign * scores[cell] > least)) return;
    seen[cell] = 1;
    patch.push(cell);
  };
  visit(first);
  for (const cell of patch) {
    if (cell % columns > 0) visit(cell - 1);
    if (cell % columns < columns - 1) visit(cell + 1);
    visit(cell - columns);
    visit(cell + columns);
  }
  return patch;
}
