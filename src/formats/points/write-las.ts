import { worldBox } from '../../geometry/points/bounds';
import type { PointCloud } from '../../geometry/points/point-cloud';
import {
  COLOR_AT,
  FIRST_EXTENDED_FORMAT,
  Header,
  HEADER_BYTES,
  LEGACY_HEADER_BYTES,
  POINT_BYTES,
  WKT_BIT,
} from '../scans/las/las-header';
import { projectionRecords } from './las-projection';
import { pieces } from './pieces';

/** A coordinate is stored as a whole number of `scale` from `offset`. */
interface Axis {
  readonly scale: number;
  readonly offset: number;
}

const RETURNS_AT = 14;
const LAST_LEGACY_CLASS = 31;
/** Steps from one side of the scan to the other, well within 32 bits. */
const MOST_STEPS = 2e9;

/** LAS 1.2, which every program reads; or 1.4, where the coordinate system is a text or a class is above 31. */
export function* writeLas(cloud: PointCloud): Generator<Uint8Array> {
  const { count, origin, positions, colors, classes } = cloud;
  const { records, hasWkt } = projectionRecords(cloud.georeference);
  const isExtended = hasWkt || classes?.some((code) => code > LAST_LEGACY_CLASS) === true;
  const format = isExtended ? (colors ? 7 : 6) : colors ? 2 : 0;
  const { min, max } = worldBox(cloud);
  const axes = [0, 1, 2].map((axis) => axisFor(min[axis], max[axis]));
  yield Buffer.concat([headerOf(cloud, format, axes, records, hasWkt), ...records]);
  const recordBytes = POINT_BYTES[format];
  const [onlyReturn, classAt] = isExtended ? [0x11, 16] : [0x09, 15];
  yield* pieces(count, (start, end) => {
    const bytes = new Uint8Array((end - start) * recordBytes);
    const view = new DataView(bytes.buffer);
    for (let point = start, at = 0; point < end; point++, at += recordBytes) {
      for (let axis = 0; axis < 3; axis++) {
        view.setInt32(at + 4 * axis, stepsTo(origin[axis] + positions[3 * point + axis], axes[axis]), true);
        if (colors) view.setUint16(at + COLOR_AT[format] + 2 * axis, 257 * colors[3 * point + axis], true);
      }
      bytes[at + RETURNS_AT] = onlyReturn;
      if (classes) bytes[at + classAt] = classes[point];
    }
    return bytes;
  });
}

const stepsTo = (value: number, { scale, offset }: Axis): number => Math.round((value - offset) / scale);

/** The finest power of ten that spans the range, and that doubles still resolve at its distance from zero. */
function axisFor(min: number, max: number): Axis {
  const finest = Math.max((max - min) / MOST_STEPS, 1e-14 * Math.abs(max), 1e-30);
  const scale = min === 0 && max === 0 ? 0.001 : Number(`1e${Math.ceil(Math.log10(finest))}`);
  const round = 1e9 * scale;
  return { scale, offset: Number((Math.round((min + max) / 2 / round) * round).toPrecision(12)) };
}

function headerOf(
  cloud: PointCloud,
  format: number,
  axes: readonly Axis[],
  records: Buffer[],
  hasWkt: boolean,
): Buffer {
  const isExtended = format >= FIRST_EXTENDED_FORMAT;
  const header = Buffer.alloc(isExtended ? HEADER_BYTES : LEGACY_HEADER_BYTES);
  header.write('LASF');
  if (hasWkt) header[Header.encoding] = WKT_BIT;
  header.set([1, isExtended ? 4 : 2], Header.version);
  header.write('Knotwork', Header.software);
  header.writeUInt16LE(header.length, Header.size);
  header.writeUInt32LE(header.length + Buffer.concat(records).length, Header.pointsStart);
  header.writeUInt32LE(records.length, Header.recordCount);
  header[Header.pointFormat] = format;
  header.writeUInt16LE(POINT_BYTES[format], Header.recordBytes);
  const counts = isExtended ? [Header.count, Header.countByReturn] : [Header.legacyCount, Header.legacyCount + 4];
  for (const at of counts) header.writeUInt32LE(cloud.count, at);
  const { min, max } = worldBox(cloud);
  axes.forEach(({ scale, offset }, axis) => {
    const stored = (value: number): number => stepsTo(value, axes[axis]) * scale + offset;
    header.writeDoubleLE(scale, Header.scales + 8 * axis);
    header.writeDoubleLE(offset, Header.offsets + 8 * axis);
    header.writeDoubleLE(stored(max[axis]), Header.bounds + 16 * axis);
    header.writeDoubleLE(stored(min[axis]), Header.bounds + 16 * axis + 8);
  });
  return header;
}
