import type { Parallel } from '../../base/parallel';
import { formatCount, formatNumber } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { Mesh } from '../export/tessellate';
import type { Georeference } from '../points/point-cloud';
import type { Spline } from '../spline/spline';
import { dot, pointAt, type Vec3 } from '../vector';
import { multiples, roundStep } from './round-step';
import { slice, type Polyline } from './slice';

/** Cuts through a surface by parallel planes. */
export interface Curves {
  readonly kind: 'contours' | 'sections';
  readonly normal: Vec3;
  /** Between the planes; 0 where there is one. */
  readonly interval: number;
  readonly lines: readonly Polyline[];
  readonly georeference: Georeference;
}

/** Surfaces, and a mesh for each. */
export interface Meshed {
  readonly splines: readonly Spline[];
  readonly meshes: readonly Mesh[];
  readonly georeference: Georeference;
}

const AUTO_LEVELS = 40;
const MOST_PLANES = 2000;

/** At the multiples of `interval`, along a height field's up axis, or else along z. */
export async function contoursOf(meshed: Meshed, given: number | 'auto', parallel: Parallel): Promise<Curves> {
  const normal = meshed.splines[0].footprint?.axes[2] ?? [0, 0, 1];
  const [low, high] = rangeAlong(meshed, normal);
  const isFlat = !(high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high)));
  const interval = given !== 'auto' ? given : isFlat ? 1 : roundStep((high - low) / AUTO_LEVELS);
  const levels = isFlat ? [] : planes(interval, low, high, 'contour interval');
  return cut(meshed, { kind: 'contours', normal, interval }, levels, parallel);
}

export interface SectionOptions {
  /** Of length 1. */
  readonly normal: Vec3;
  /** A point of one plane. The default is the middle of the surface. */
  readonly through?: Vec3;
  /** 0 gives that plane alone. */
  readonly spacing?: number;
}

export async function sectionsOf(
  meshed: Meshed,
  { normal, through, spacing = 0 }: SectionOptions,
  parallel: Parallel,
): Promise<Curves> {
  const [low, high] = rangeAlong(meshed, normal);
  const level = through ? dot(through, normal) : (low + high) / 2;
  const offsets = spacing > 0 ? planes(spacing, low - level, high - level, 'spacing') : [0];
  const levels = offsets.map((offset) => level + offset);
  return cut(meshed, { kind: 'sections', normal, interval: spacing }, levels, parallel);
}

function planes(step: number, low: number, high: number, name: string): number[] {
  if ((high - low) / step <= MOST_PLANES) return multiples(step, low, high);
  throw new UserError(
    `A ${name} of ${formatNumber(step)} gives ${formatCount((high - low) / step)} planes, and the most is ` +
      `${formatCount(MOST_PLANES)}. Raise it to ${formatNumber(roundStep((high - low) / MOST_PLANES))} or more.`,
  );
}

async function cut(
  { splines, meshes, georeference }: Meshed,
  heading: Pick<Curves, 'kind' | 'normal' | 'interval'>,
  levels: readonly number[],
  parallel: Parallel,
): Promise<Curves> {
  const lines: Polyline[][] = [];
  for (const [index, mesh] of meshes.entries())
    lines.push(await slice(splines[index], mesh, heading.normal, levels, parallel));
  return { ...heading, lines: lines.flat(), georeference };
}

function rangeAlong({ meshes }: Meshed, normal: Vec3): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { points, origin } of meshes) {
    const start = dot(origin, normal);
    for (let vertex = 0; vertex < points.length / 3; vertex++) {
      const level = start + dot(pointAt(points, vertex), normal);
      low = Math.min(low, level);
      high = Math.max(high, level);
    }
  }
  return [low, high];
}
