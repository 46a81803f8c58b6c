import { inChunks, type Parallel } from '../../../base/parallel';
import { counted } from '../../../base/text';
import { UserError } from '../../../base/user-error';
import type { Georeference } from '../../../geometry/points/point-cloud';
import { applyPose } from '../common/apply-pose';
import { damaged, MOST_POINTS } from '../common/faults';
import { allocateRecords, sliceRecords, type Raster, type Reader, type Records } from '../common/records';
import { stage } from '../common/run-blocks';
import { checkWithin, uint64At, type ScanFile } from '../common/scan-file';
import { georeferenceFromWkt } from '../crs/wkt';
import type { ReadContext } from '../read-scan';
import { listScans, type E57Scan } from './e57-scans';
import type { Target } from './field-stream';
import { logicalPosition, readLogical } from './paged-file';
import { findPackets, readPackets } from './read-packets';
import { childAt, parseXml } from './xml';

const Header = { major: 8, fileBytes: 16, xmlOffset: 24, xmlBytes: 32, size: 48 } as const;
const LONGEST_XML = 2 ** 28;
const CARTESIAN = ['cartesianX', 'cartesianY', 'cartesianZ'];
const SPHERICAL = ['sphericalRange', 'sphericalAzimuth', 'sphericalElevation'];
const COLORS = ['colorRed', 'colorGreen', 'colorBlue'];
const INDICES = ['columnIndex', 'rowIndex'];

const has = ({ fields }: E57Scan, names: readonly string[]): boolean =>
  names.every((name) => fields.some((field) => field.name === name));

export const readE57: Reader = async (file, context) => {
  const header = readLogical(file, 0, Header.size, 'its header');
  const major = header.readUInt32LE(Header.major);
  if (major > 1) throw new UserError(`it says it is E57 version ${major}. Save it as version 1.`);
  checkWithin(file, 0, uint64At(header, Header.fileBytes), 'the length that its header gives');
  const xmlBytes = uint64At(header, Header.xmlBytes);
  if (xmlBytes > LONGEST_XML) throw damaged('its list of scans is impossibly long');
  const xmlStart = logicalPosition(uint64At(header, Header.xmlOffset));
  const root = parseXml(readLogical(file, xmlStart, xmlBytes, 'its list of scans').toString());
  const scans = listScans(root);
  for (const scan of scans) findPackets(file, scan);
  const total = scans.reduce((sum, { count }) => sum + count, 0);
  const records = allocateRecords(total, scans.some((scan) => has(scan, COLORS)) ? 'bytes' : undefined);
  const indices = scans.length === 1 && has(scans[0], INDICES) ? new Int32Array(2 * total) : undefined;
  let done = 0;
  for (const scan of scans) {
    const share = stage(context, done / total, (done + scan.count) / total);
    await readOne(file, scan, sliceRecords(records, done, (done += scan.count)), indices, share);
  }
  return {
    format: `E57, ${counted(scans.length, 'scan')}`,
    records,
    raster: indices && (await rasterOf(indices, context.parallel)),
    georeference: georeferenceIn(childAt(root, 'coordinateMetadata')?.text.trim() ?? ''),
    gapsExplained: true,
  };
};

async function readOne(
  file: ScanFile,
  scan: E57Scan,
  { positions, colors }: Records,
  indices: Int32Array | undefined,
  context: ReadContext,
): Promise<void> {
  const isSpherical = !has(scan, CARTESIAN);
  if (isSpherical && !has(scan, SPHERICAL)) throw damaged('a scan has neither Cartesian nor spherical coordinates');
  const targets = new Map<string, Target>();
  const place = (names: readonly string[], values: Target['values']): void =>
    names.forEach((name, first) => targets.set(name, { values, first, step: names.length }));
  const invalid = new Uint8Array(scan.count);
  place(isSpherical ? SPHERICAL : CARTESIAN, positions);
  place([isSpherical ? 'sphericalInvalidState' : 'cartesianInvalidState'], invalid);
  if (indices) place(INDICES, indices);
  for (const { name, isFloat, limits: [low, high] = [0, isFloat ? 1 : 255] } of scan.fields) {
    if (!colors || !COLORS.includes(name)) continue;
    const gain = 255 / (high - low);
    targets.set(name, { values: colors, first: COLORS.indexOf(name), step: 3, gain, bias: 0.5 - low * gain });
  }
  await readPackets(file, scan, targets, context);
  await inChunks(context.parallel, scan.count, (start, end) => {
    for (let point = start; point < end; point++) {
      if (invalid[point]) positions[3 * point] = NaN;
      else if (isSpherical) toCartesian(positions, 3 * point);
    }
  });
  if (scan.pose) await applyPose(positions, scan.pose, context.parallel);
}

function toCartesian(positions: Float64Array, at: number): void {
  const range = positions[at];
  const azimuth = positions[at + 1];
  const elevation = positions[at + 2];
  const across = range * Math.cos(elevation);
  positions[at] = across * Math.cos(azimuth);
  positions[at + 1] = across * Math.sin(azimuth);
  positions[at + 2] = range * Math.sin(elevation);
}

/** From each record's column and row. Undefined where several returns of a beam share a cell. */
async function rasterOf(indices: Int32Array, parallel: Parallel): Promise<Raster | undefined> {
  const least = [Infinity, Infinity];
  const most = [-Infinity, -Infinity];
  await inChunks(parallel, indices.length, (start, end) => {
    for (let i = start; i < end; i++) {
      if (indices[i] < least[i & 1]) least[i & 1] = indices[i];
      if (indices[i] > most[i & 1]) most[i & 1] = indices[i];
    }
  });
  const [width, height] = [most[0] - least[0] + 1, most[1] - least[1] + 1];
  if (width < 2 || height < 2 || width * height > MOST_POINTS) return undefined;
  const cellOf = (record: number): number =>
    (indices[2 * record + 1] - least[1]) * width + indices[2 * record] - least[0];
  const isTaken = new Uint8Array(width * height);
  let isShared = false;
  await inChunks(parallel, indices.length / 2, (start, end) => {
    for (let record = start; record < end; record++) if (isTaken[cellOf(record)]++) isShared = true;
  });
  return isShared ? undefined : { kind: 'range', width, height, cellOf };
}

/** The standard's unit is the metre, but a stated system says what the writer really put in. */
function georeferenceIn(metadata: string): Georeference {
  const code = /^EPSG:(\d+)$/i.exec(metadata)?.[1];
  return { unit: 'm', ...(code ? { crs: { epsg: Number(code) } } : georeferenceFromWkt(metadata)) };
}
