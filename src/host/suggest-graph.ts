import type { Parallel } from '../base/parallel';
import { symmetricEigen } from '../geometry/algebra/symmetric-eigen';
import { planeNormal, scatterAlong } from '../geometry/height-field/choose-up';
import { UNIT_AXES } from '../geometry/height-field/footprint';
import { countClasses } from '../geometry/points/filter-classes';
import { momentsOf } from '../geometry/points/moments';
import type { PointCloud } from '../geometry/points/point-cloud';
import { gather, spreadIndices } from '../geometry/points/rearrange';

export interface Suggestion {
  /** A bundled graph's name. */
  readonly graph: string;
  /** As typed after `--set`. */
  readonly settings: Readonly<Record<string, string>>;
  readonly reason: string;
}

const GROUND = 2;
const FEWEST_IN_A_TUBE = 50;
const SAMPLE_POINTS = 20_000;
/** Seen from any side, a tube's near and far walls scatter by about as much as it is thick. */
const TWO_WALLS = 0.5;
/** Thickness over breadth. Below this a scan is a rough sheet, such as terrain with trees. */
const ROUND = 0.3;

/** The bundled graph that suits a scan. */
export async function suggestGraph(cloud: PointCloud, parallel: Parallel): Promise<Suggestion> {
  const suggest = (graph: string, reason: string, settings = {}): Suggestion => ({ graph, settings, reason });
  const kind = cloud.grid?.kind;
  if (kind === 'picture') return suggest('fastfit-image', 'it is a picture');
  if (kind === 'depth') return suggest('fastfit-depth', 'it is a depth frame');
  if (cloud.grid?.mayBeDepth) return suggest('fastfit-depth', 'it looks like a depth frame');
  if (kind === 'heights') return suggest('auto', 'it is a raster of heights');
  const classes = cloud.classes && (await countClasses(cloud.classes, parallel));
  const ground = classes?.get(GROUND) ?? 0;
  if (ground >= Math.max(16, cloud.count / 100) && ground < cloud.count) {
    return suggest('auto', 'it is a survey with classified ground', { classes: String(GROUND) });
  }
  if (await isTubeLike(cloud, parallel)) return suggest('cylinder', 'it has a near and a far side, like a tube');
  return suggest('auto', 'it is one sheet of points');
}

async function isTubeLike({ count, positions, georeference }: PointCloud, parallel: Parallel): Promise<boolean> {
  // Only a survey has another unit across than up, and then its proportions tell nothing.
  if (count < FEWEST_IN_A_TUBE || georeference.unit === 'degree' || georeference.verticalUnit) return false;
  const sample = await gather(positions, spreadIndices(count, SAMPLE_POINTS), parallel);
  const moments = await momentsOf(sample, parallel);
  const [, breadth, thickness] = symmetricEigen(moments.covariance).values.map((value) =>
    Math.sqrt(Math.max(0, value)),
  );
  if (thickness <= ROUND * breadth) return false;
  const scatters = [
    await scatterAlong(planeNormal(moments), sample, parallel),
    await scatterAlong(UNIT_AXES.z, sample, parallel),
  ];
  return Math.min(...scatters) > TWO_WALLS * thickness;
}
