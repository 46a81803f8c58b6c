import { chunkCount, inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64 } from '../../base/shared-arrays';
import { formatNumber } from '../../base/text';
import { UserError } from '../../base/user-error';
import { worldBox } from '../points/bounds';
import { makeCloud } from '../points/make-cloud';
import { METRES_PER_UNIT, type CoordinateSystem, type LengthUnit, type PointCloud } from '../points/point-cloud';
import { ZERO } from '../vector';
import { movePoints, scaling } from './move-points';
import { EQUATOR_RADIUS, INVERSE_FLATTENING, transverseMercatorKernel } from './transverse-mercator.kernel';

/** At half this many degrees from its meridian, the frame stretches lengths by up to 3.5%. */
const WIDEST_SPAN = 30;

/**
 * The cloud with x, y and z all in metres. Lengths are scaled. Degrees are projected about the scan's middle, with x
 * east, y north, and z still the height. A cloud in metres, or of unknown unit and unlike degrees, is returned as it is.
 */
export async function toMetricFrame(cloud: PointCloud, parallel: Parallel): Promise<PointCloud> {
  const { unit } = cloud.georeference;
  if (unit === 'degree' || (!unit && looksGeographic(cloud, 1))) return projectDegrees(cloud, parallel);
  return unit ? convertUnit(cloud, unit, 'm', parallel) : cloud;
}

/** The cloud, whose x and y are in `from`, with all three coordinates in `to`. */
export async function convertUnit(
  cloud: PointCloud,
  from: LengthUnit,
  to: LengthUnit,
  parallel: Parallel,
): Promise<PointCloud> {
  const { verticalUnit = from, crs } = cloud.georeference;
  if (from === to && verticalUnit === to) return { ...cloud, georeference: { ...cloud.georeference, unit: to } };
  const [across, up] = [from, verticalUnit].map((unit) => METRES_PER_UNIT[unit] / METRES_PER_UNIT[to]);
  // A coordinate system includes its units, so only the part whose numbers stay the same still holds.
  const georeference = { unit: to, ...(crs && from === to && { crs: horizontalPart(crs) }) };
  return movePoints(cloud, { rows: scaling([across, across, up]), shift: ZERO }, georeference, parallel);
}

/** For steps that mix the axes, and so mean nothing unless all three are in one unit. */
export function checkOneUnit({ georeference: { unit, verticalUnit } }: PointCloud): void {
  if (unit !== 'degree' && !verticalUnit) return;
  throw new UserError("The scan's x and y are not in the unit of its z. Read it with metric=true first.");
}

/** A small patch of the globe's range, away from zero, whose z spans more than `leastRelief` times its width. */
export function looksGeographic(cloud: PointCloud, leastRelief: number): boolean {
  const { min, max } = worldBox(cloud);
  const width = Math.max(max[0] - min[0], max[1] - min[1]);
  const distance = Math.hypot(min[0] + max[0], min[1] + max[1]) / 2;
  return isOnGlobe(cloud) && width > 0 && distance > Math.max(2, 2 * width) && max[2] - min[2] > leastRelief * width;
}

function isOnGlobe(cloud: PointCloud): boolean {
  const { min, max } = worldBox(cloud);
  return min[0] >= -360 && max[0] <= 360 && min[1] >= -90 && max[1] <= 90;
}

async function projectDegrees(cloud: PointCloud, parallel: Parallel): Promise<PointCloud> {
  if (!isOnGlobe(cloud)) {
    throw new UserError('The scan says that x and y are degrees, but they lie off the globe. Leave "metric" off.');
  }
  const { min, max } = worldBox(cloud);
  const [west, east] = await longitudeRange(cloud, parallel);
  if (east - west > WIDEST_SPAN) {
    throw new UserError(
      `The scan spans ${formatNumber(east - west)} degrees of longitude, and a local frame holds ${WIDEST_SPAN}. ` +
        'Cut it into tiles, or project it in a GIS.',
    );
  }
  // Rounded, so that two scans of one site nearly always share their frame.
  const tenths = (degrees: number): number => Math.round(10 * degrees) / 10 + 0;
  const middle = (west + east) / 2;
  const centre = [tenths(middle - 360 * Math.round(middle / 360)), tenths((min[1] + max[1]) / 2)] as const;
  const { positions: from, origin, count, colors, classes, grid } = cloud;
  const { verticalUnit = 'm', crs } = cloud.georeference;
  const to = sharedFloat64(from.length);
  const args = { from, origin, centre, metresPerZ: METRES_PER_UNIT[verticalUnit], to };
  await parallel.forEach(transverseMercatorKernel, args, chunkCount(count));
  return makeCloud(to, { colors, classes, grid, georeference: { unit: 'm', crs: localSystem(centre, crs) } }, parallel);
}

/** Measured from the first point, so that a scan across the 180th meridian stays in one piece. */
async function longitudeRange({ positions, origin, count }: PointCloud, parallel: Parallel): Promise<number[]> {
  let [west, east] = [0, 0];
  await inChunks(parallel, count, (start, end) => {
    for (let i = start; i < end; i++) {
      const turn = positions[3 * i] - positions[0];
      const shortest = turn - 360 * Math.round(turn / 360);
      if (shortest < west) west = shortest;
      if (shortest > east) east = shortest;
    }
  });
  return [west, east].map((turn) => origin[0] + positions[0] + turn);
}

const WGS_84 =
  `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",${EQUATOR_RADIUS},${INVERSE_FLATTENING}]],` +
  'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';

function localSystem([longitude, latitude]: readonly number[], source?: CoordinateSystem): CoordinateSystem {
  const name = `Local transverse Mercator at longitude ${longitude}, latitude ${latitude}`;
  const parameters = Object.entries({
    latitude_of_origin: latitude,
    central_meridian: longitude,
    scale_factor: 1,
    false_easting: 0,
    false_northing: 0,
  }).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  const datum = wktPart(source?.wkt, /\bGEOGCS\[/) ?? WGS_84;
  const wkt = `PROJCS["${name}",${datum},PROJECTION["Transverse_Mercator"],${parameters.join(',')},UNIT["metre",1]]`;
  return { name, wkt };
}

function horizontalPart({ name, epsg, wkt }: CoordinateSystem): CoordinateSystem {
  const projected = wktPart(wkt, /\bPROJ(CS|CRS)\[/);
  return { name: projected?.split('"')[1] ?? name, epsg, wkt: projected };
}

/** The first node of a well-known text that starts with `opening`, whole. */
function wktPart(wkt: string | undefined, opening: RegExp): string | undefined {
  const start = wkt?.search(opening) ?? -1;
  if (wkt === undefined || start < 0) return undefined;
  let depth = 0;
  for (const found of wkt.slice(start).matchAll(/"[^"]*"|[[\]]/g)) {
    if (found[0] === '[') depth++;
    else if (found[0] === ']' && --depth === 0) return wkt.slice(start, start + found.index + 1);
  }
  return undefined;
}
