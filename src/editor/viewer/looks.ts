import type { Layer, Stance } from '../../engine/preview';
import { channels, valuesOf, type ColourScale } from './colour-scale';
import type { Extent } from './extent';
import type { Look } from './layer-object';
import { PAINT } from './shaders';
import type { Colouring, Section } from './view-state';

/** What all the layers of a view share. */
export interface Setting {
  readonly extent: Extent;
  readonly stance: Stance;
  readonly colouring: Colouring;
  readonly scale?: ColourScale;
  readonly section?: Section;
  readonly exaggeration: number;
  readonly isDark: boolean;
}

/** The side of a section that is cut away faces the first view. */
const NEAR_SIDE: Record<Stance, number[]> = {
  ground: [-1, -1, 1],
  picture: [1, 1, 1],
  upright: [1, 1, 1],
  camera: [1, -1, -1],
};

export function sectionLevel({ min, max }: Extent, { axis, share }: Section): number {
  return min[axis] + share * (max[axis] - min[axis]);
}

export function cutOf({ origin, name }: Layer, { extent, section, stance }: Setting): number[] {
  const cut = [0, 0, 0, 0];
  if (!section || name === 'Section') return cut;
  const sign = NEAR_SIDE[stance][section.axis];
  [cut[section.axis], cut[3]] = [sign, sign * (origin[section.axis] - sectionLevel(extent, section))];
  return cut;
}

/** How each of the layers that are shown together looks. `pixels`: how many span the scan's radius. */
export function looksOf(peers: readonly Layer[], setting: Setting, pixels: number): (layer: Layer) => Look {
  const { extent, stance, colouring, scale, exaggeration, isDark } = setting;
  const hasMesh = peers.some(({ kind }) => kind === 'mesh');
  const isCovered = hasMesh && peers.some((peer) => peer.kind === 'points' && valuesOf(peer, colouring));
  const vertices = new Map<string, number>();
  for (const { name, positions } of peers) vertices.set(name, (vertices.get(name) ?? 0) + positions.length / 3);
  const ink = isDark && !hasMesh ? '#c5d0de' : '#1f2d45';
  const span = extent.max[2] - extent.min[2] || 1;

  return (layer) => {
    const { kind, origin, name, colour, field } = layer;
    const paint = paintOf(layer, setting);
    const isScaled = paint === PAINT.scale || paint === PAINT.pass;
    const spacing = (1.45 * pixels) / Math.sqrt(vertices.get(name) ?? 1);
    const isBackdrop = !isScaled && vertices.size > 1;
    const isUnlit = kind !== 'mesh' || stance === 'picture' || paint === PAINT.zebra;
    const sunk = isScaled ? Math.min(0.1, (4 * exaggeration * (field?.limit ?? 0)) / extent.radius) : 0;
    return {
      paint,
      colour: channels(kind === 'mesh' && scale ? '#dcdcda' : (colour ?? (kind === 'lines' ? ink : '#c6d5ec'))),
      // Thousands of knot lines would otherwise darken the surface.
      opacity: kind === 'lines' && !colour && hasMesh ? lineOpacity(spacing) : 1,
      light: isUnlit ? 'none' : isCovered ? 'last' : 'own',
      hides: kind === 'mesh' || (kind === 'points' && !isCovered),
      limit: scale?.limit ?? 1,
      pointSize:
        devicePixelRatio * Math.max(1.3, isBackdrop ? Math.min(3.5, 0.5 * spacing) : Math.min(7, 1.5 * spacing)),
      lift: kind === 'mesh' ? 0 : 0.003 + sunk,
      cut: cutOf(layer, setting),
      relief: [0, 0, 1 / span, (origin[2] - extent.min[2]) / span],
    };
  };
}

function paintOf(layer: Layer, { scale, colouring }: Setting): number {
  if (scale && valuesOf(layer, colouring)) return scale.isPassFail ? PAINT.pass : PAINT.scale;
  if (layer.kind === 'mesh' && colouring === 'zebra') return PAINT.zebra;
  if (layer.colors) return PAINT.own;
  return layer.kind === 'points' && !layer.colour ? PAINT.relief : PAINT.plain;
}

function lineOpacity(spacing: number): number {
  return Math.min(0.6, (0.04 + 0.075 * spacing) * Math.sqrt(devicePixelRatio));
}
