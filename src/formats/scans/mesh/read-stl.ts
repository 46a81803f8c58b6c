import { inChunks } from '../../../base/parallel';
import { DistinctPoints } from '../../../geometry/prepare/distinct-points';
import { checkLimit, cutOff, damaged, fewerThanClaimed } from '../common/faults';
import { allocateRecords, type Reader } from '../common/records';
import { readExactly, viewOf } from '../common/scan-file';
import { SPACED } from '../text/cells';
import { Rows } from '../text/rows';
import { openText, readUnits } from '../text/text-file';
import { STL_HEADER_BYTES, TRIANGLE_BYTES } from './stl-size';

const NORMAL_BYTES = 12;
const TRIANGLES_PER_BLOCK = 2 ** 13;
const TAIL_UNITS = 2 ** 12;

/** STL repeats a vertex in every triangle that has it; each is kept once. */
export const readBinaryStl: Reader = async (file, { parallel, progress }) => {
  const claimed = readExactly(file, 0, STL_HEADER_BYTES, 'its header').readUInt32LE(STL_HEADER_BYTES - 4);
  const held = Math.floor((file.size - STL_HEADER_BYTES) / TRIANGLE_BYTES);
  // A writer that streams leaves the count at zero.
  const triangles = claimed === 0 && file.size === STL_HEADER_BYTES + held * TRIANGLE_BYTES ? held : claimed;
  if (held < triangles) throw fewerThanClaimed(triangles, held, 'triangle');
  if (held > triangles) throw damaged('its size does not match the number of triangles in its header');
  checkLimit(triangles, 'triangle');
  const distinct = new DistinctPoints(triangles);
  const corners = new Float64Array(9 * TRIANGLES_PER_BLOCK);
  const readBlock = (start: number, end: number): void => {
    const position = STL_HEADER_BYTES + start * TRIANGLE_BYTES;
    const view = viewOf(readExactly(file, position, (end - start) * TRIANGLE_BYTES, 'its triangles'));
    for (let triangle = 0; triangle < end - start; triangle++) {
      const at = triangle * TRIANGLE_BYTES + NORMAL_BYTES;
      for (let value = 0; value < 9; value++) corners[9 * triangle + value] = view.getFloat32(at + 4 * value, true);
    }
    distinct.addAll(corners.subarray(0, 9 * (end - start)));
    progress?.(end / triangles);
  };
  await inChunks(parallel, triangles, readBlock, TRIANGLES_PER_BLOCK);
  return { format: 'STL, binary', records: { positions: distinct.positions() } };
};

export const readAsciiStl: Reader = async (file, context) => {
  const text = openText(file);
  const tail = readUnits(text, Math.max(0, text.length - TAIL_UNITS), TAIL_UNITS);
  if (!/end\s?solid/i.test(tail)) throw cutOff('there is no endsolid line');
  const rows = await Rows.of({ text, start: 0, firstLine: 1, keyword: 'vertex' }, context);
  const corners = allocateRecords(rows.count);
  await rows.parseStrictly({ ...SPACED, columns: [1, 2, 3] }, corners);
  const distinct = new DistinctPoints(rows.count / 3);
  await inChunks(context.parallel, rows.count, (start, end) =>
    distinct.addAll(corners.positions.subarray(3 * start, 3 * end)),
  );
  return { format: 'STL, ascii', records: { positions: distinct.positions() } };
};
