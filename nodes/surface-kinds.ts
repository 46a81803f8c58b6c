import { UserError } from '../src/base/user-error';
import type { HeightSurface, LatticeSurface } from '../src/geometry/height-field/height-surface';
import type { Surface } from '../src/geometry/spline/surface';

export function requireHeightField(surface: Surface): HeightSurface {
  if (surface.kind !== 'free') return surface;
  throw new UserError('This node needs a height field. Wire in a surface that was fitted over a "Fit domain" node.');
}

export function requireLattice(surface: Surface): LatticeSurface {
  if (surface.kind === 'lattice') return surface;
  throw new UserError('This node needs an even lattice. Wire in a surface from "Starting plane" or "MBA level".');
}
