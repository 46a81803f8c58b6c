import type { LatticeSurface } from '../height-field/height-surface';
import { sampleGrid, type SurfaceGrid } from '../height-field/sample-grid';

/** The surface's point under every control point but the outer ring (Moon and Ko, §2.2). */
export function knotGrid(surface: LatticeSurface): SurfaceGrid {
  return sampleGrid(surface, surface.lattice.cellsU + 1, surface.lattice.cellsV + 1);
}
