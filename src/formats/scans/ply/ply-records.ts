import { allocateFor } from '../common/binary-records';
import type { Raster, Records } from '../common/records';
import { hasLists, type PlyElement, type PlyHeader } from './ply-header';

export interface PlyContent {
  readonly records: Records;
  readonly raster?: Raster;
  /** There is more in the file than its header declares. */
  readonly hasSurplus: boolean;
}

export function allocateVertices({ vertex, roles }: PlyHeader): Records {
  return allocateFor(
    { fields: roles.map((at) => vertex.properties[at] && { at, type: vertex.properties[at].type }) },
    vertex.count,
  );
}

/** Stanford's range scans list, for each cell of the scanner's raster, no vertex or one. */
export class RangeGrid {
  private readonly cells: Int32Array;
  private placed = 0;

  private constructor(
    private readonly width: number,
    private readonly height: number,
    vertices: number,
  ) {
    this.cells = new Int32Array(vertices).fill(-1);
  }

  static for(element: PlyElement, { info, vertex }: PlyHeader): RangeGrid | undefined {
    const [width, height] = [Number(info.get('num_cols')), Number(info.get('num_rows'))];
    const isGrid = element.name === 'range_grid' && element.properties.length === 1 && hasLists(element.properties);
    const fits =
      Number.isInteger(width) && width > 0 && width * height === element.count && vertex.count <= element.count;
    return isGrid && fits ? new RangeGrid(width, height, vertex.count) : undefined;
  }

  place(vertex: number, cell: number): void {
    if (this.cells[vertex] !== -1) return;
    this.cells[vertex] = cell;
    this.placed++;
  }

  /** Undefined unless every vertex has a cell. */
  raster(): Raster | undefined {
    const { cells, width, height } = this;
    return this.placed === cells.length
      ? { kind: 'range', width, height, cellOf: (record) => cells[record] }
      : undefined;
  }
}
