import { fewerThanClaimed } from '../common/faults';
import { ROLES, storeRecord, type Records } from '../common/records';
import type { ReadContext } from '../read-scan';
import { parseCell, SPACED } from '../text/cells';
import { Rows, unexpectedRow, type Row } from '../text/rows';
import { wordsOf } from '../text/text-file';
import { hasLists, type PlyElement, type PlyHeader } from './ply-header';
import { allocateVertices, RangeGrid, type PlyContent } from './ply-records';

export async function readAsciiPly(header: PlyHeader, context: ReadContext): Promise<PlyContent> {
  const { vertex, roles } = header;
  const rows = await Rows.of(header.body, context);
  const firstRows = new Map<PlyElement, number>();
  let used = 0;
  for (const element of header.elements.filter(({ properties }) => properties.length > 0)) {
    if (used + element.count > rows.count) throw fewerThanClaimed(element.count, rows.count - used, element.noun);
    firstRows.set(element, used);
    used += element.count;
  }
  const records = allocateVertices(header);
  let raster;
  for (const [element, first] of firstRows) {
    const grid = RangeGrid.for(element, header);
    let index = 0;
    const visit = (use: (row: Row) => void): Promise<void> =>
      rows.visit(first, first + element.count, use, context.parallel);
    if (grid) {
      await visit(({ text }) => {
        if (!text.startsWith('0')) grid.place(Number(wordsOf(text)[1]), index);
        index++;
      });
      raster = grid.raster();
    } else if (element !== vertex) continue;
    else if (hasLists(vertex.properties.slice(0, Math.max(...roles)))) {
      await visit((row) => storeListedVertex(row, header, records, index++));
    } else await rows.parseStrictly({ ...SPACED, columns: roles }, records, first);
  }
  return { records, raster, hasSurplus: used < rows.count };
}

/** After a list, a property's column differs from row to row. */
function storeListedVertex(row: Row, { vertex, roles }: PlyHeader, records: Records, record: number): void {
  const words = wordsOf(row.text);
  const values = new Float64Array(ROLES.length);
  let at = 0;
  vertex.properties.forEach(({ lengthType }, property) => {
    const value = parseCell(words[at++] ?? '');
    if (value === undefined) throw unexpectedRow(row, 'a point');
    if (lengthType !== undefined) at += value;
    else if (roles.includes(property)) values[roles.indexOf(property)] = value;
  });
  storeRecord(records, record, values);
}
