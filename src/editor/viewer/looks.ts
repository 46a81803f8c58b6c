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

/** `pixels`: how many span the scan's radius. `peers`: all that is shown with it. */
export function lookOf(layer: Layer, setting: Setting, peers: readonly Layer[], pixels: number): Look {
  const { extent, stance, colouring, scale, exaggeration, isDark } = setting;
  const { kind, origin } = layer;
  const isScaled = scale !== undefined && valuesOf(layer, colouring) !== undefined;
  const isOverMesh = peers.some((peer) => peer.kind === 'mesh');
  const vertices = peers.reduce((sum, peer) => sum + (peer.name === layer.name ? peer.positions.length / 3 : 0), 0);
  const spacing = (1.45 * pixels) / Math.sqrt(vertices);
  const isBackdrop = kind === 'points' && !isScaled && peers.some((peer) => peer.name !== layer.name);
  const paint = isScaled
    ? PAINT[scale.isPassFail ? 'pass' : 'scale']
    : kind === 'mesh' && colouring === 'zebra'
      ? PAINT.zebra
      : PAINT[layer.colors ? 'own' : kind === 'points' && !layer.colour ? 'relief' : 'plain'];
  const isCovered = isOverMesh && peers.some((peer) => peer.kind === 'points' && valuesOf(peer, colouring));
  const ink = isDark && !isOverMesh ? '#c5d0de' : '#1f2d45';
  const span = extent.max[2] - extent.min[2] || 1;
  return {
    paint,
    colour: channels(layer.colour ?? (kind === 'lines' ? ink : scale ? '#dcdcda' : '#c6d5ec')),
    // Thousands of knot lines would otherwise darken the surface.
    opacity: kind === 'lines' && !layer.colour && isOverMesh ? lineOpacity(spacing) : 1,
    light: kind !== 'mesh' || stance === 'picture' || paint === PAINT.zebra ? 'none' : isCovered ? 'last' : 'own',
    hides: kind === 'mesh' || (kind === 'points' && !isCovered),
    limit: scale?.limit ?? 1,
    pointSize: devicePixelRatio * Math.max(1.3, Math.min(7, isBackdrop ? 0.5 * spacing : 1.5 * spacing)),
    lift:
      kind === 'mesh'
        ? 0
        : 0.003 + (isScaled ? Math.min(0.1, (4 * exaggeration * (layer.field?.limit ?? 0)) / extent.radius) : 0),
    cut: cutOf(layer, setting),
    relief: [0, 0, 1 / span, (origin[2] - extent.min[2]) / span],
  };
}

function lineOpacity(spacing: number): number {
  return Math.min(0.6, (0.04 + 0.075 * spacing) * Math.sqrt(devicePixelRatio));
}
