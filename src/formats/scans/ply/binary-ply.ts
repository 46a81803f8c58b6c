import { inChunks, type Parallel } from '../../../base/parallel';
import { readBinaryRecords } from '../common/binary-records';
import { damaged, fewerThanClaimed } from '../common/faults';
import { ROLES, storeRecord, type Records } from '../common/records';
import { readScalar, SCALAR_BYTES, type Scalar } from '../common/scalars';
import { readInto, viewOf, type ScanFile } from '../common/scan-file';
import type { ReadContext } from '../read-scan';
import { hasLists, type PlyElement, type PlyHeader, type PlyProperty } from './ply-header';
import { allocateVertices, RangeGrid, type PlyContent } from './ply-records';

const WINDOW_BYTES = 2 ** 18;

/** Reads forward through records whose sizes differ. Past the end of the file, values are NaN. */
class Cursor {
  private readonly window = new Uint8Array(WINDOW_BYTES);
  private readonly view = viewOf(this.window);
  private windowStart = 0;
  private windowEnd = 0;

  constructor(
    readonly file: ScanFile,
    public position: number,
    readonly littleEndian: boolean,
  ) {}

  read(type: Scalar): number {
    const at = this.position;
    this.position += SCALAR_BYTES[type];
    if (this.position > this.file.size) return NaN;
    if (this.position > this.windowEnd) {
      this.windowStart = at;
      this.windowEnd = at + readInto(this.file, at, this.window);
    }
    return readScalar(this.view, at - this.windowStart, type, this.littleEndian);
  }
}

/** With empty lists. */
const leastBytes = (properties: readonly PlyProperty[]): number =>
  properties.reduce((sum, { type, lengthType }) => sum + SCALAR_BYTES[lengthType ?? type], 0);

export async function readBinaryPly(header: PlyHeader, context: ReadContext): Promise<PlyContent> {
  const { text, start } = header.body;
  const { file } = text;
  const cursor = new Cursor(file, text.start + start, header.encoding === 'binary_little_endian');
  let records: Records = { positions: new Float64Array(0) };
  let raster;
  for (const element of header.elements) {
    const recordBytes = leastBytes(element.properties);
    const room = Math.floor((file.size - cursor.position) / recordBytes);
    if (room < element.count) throw fewerThanClaimed(element.count, room, element.noun);
    if (element === header.vertex) records = await readVertices(cursor, header, context);
    else if (hasLists(element.properties)) {
      const grid = RangeGrid.for(element, header);
      await walk(cursor, element, context.parallel, grid && ((cell, [vertex]) => grid.place(vertex, cell)));
      raster ??= grid?.raster();
    } else cursor.position += element.count * recordBytes;
  }
  return { records, raster, hasSurplus: file.size - cursor.position >= leastBytes(header.vertex.properties) };
}

async function readVertices(cursor: Cursor, header: PlyHeader, context: ReadContext): Promise<Records> {
  const { vertex, roles } = header;
  const { properties, count } = vertex;
  if (hasLists(properties)) {
    const records = allocateVertices(header);
    const values = new Float64Array(ROLES.length);
    await walk(cursor, vertex, context.parallel, (record, firsts) => {
      roles.forEach((property, role) => (values[role] = firsts[property]));
      storeRecord(records, record, values);
    });
    return records;
  }
  const fields = roles.map(
    (at) => properties[at] && { at: leastBytes(properties.slice(0, at)), type: properties[at].type },
  );
  const layout = { recordBytes: leastBytes(properties), littleEndian: cursor.littleEndian, fields };
  const start = cursor.position;
  cursor.position += count * layout.recordBytes;
  return readBinaryRecords(cursor.file, { start, count }, layout, context);
}

/** Steps through an element. `visit` gets each property's value, or the first item of its list. */
async function walk(
  cursor: Cursor,
  element: PlyElement,
  parallel: Parallel,
  visit?: (record: number, firsts: Float64Array) => void,
): Promise<void> {
  const { properties, count } = element;
  const firsts = new Float64Array(properties.length);
  await inChunks(parallel, count, (start, end) => {
    for (let record = start; record < end; record++) {
      for (let property = 0; property < properties.length; property++) {
        const { type, lengthType } = properties[property];
        const length = lengthType === undefined ? 1 : cursor.read(lengthType);
        if (length < 0 || length % 1 > 0) throw damaged(`a list in a ${element.noun} has ${length} items`);
        const next = cursor.position + length * SCALAR_BYTES[type];
        if (!(next <= cursor.file.size)) throw fewerThanClaimed(count, record, element.noun);
        if (visit) firsts[property] = length > 0 ? cursor.read(type) : NaN;
        cursor.position = next;
      }
      visit?.(record, firsts);
    }
  });
}
