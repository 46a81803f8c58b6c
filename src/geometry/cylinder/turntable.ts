import type { Parallel } from '../../base/parallel';
import { radiusFor } from '../hull/choose-radius';
import { viewpointAlong, visiblePoints } from '../hull/visible-points';
import { diagonalOf } from '../points/bounds';
import type { PointCloud } from '../points/point-cloud';
import { affine, spreadIndices } from '../points/rearrange';
import { NeighbourSearch } from '../spatial/neighbour-search';
import { subtract, ZERO, type Vec3 } from '../vector';
import { cloudOf } from './even-sample';
import type { TubeFrame } from './tube-frame';

/** In a view, the axis is y and the viewer looks down from +z. */
export interface View {
  /** Of the viewer, anticlockwise about the axis from the frame's x. */
  readonly angle: number;
  /** Where the axis stands. Views are set side by side, to be looked at together. */
  readonly origin: Vec3;
}

export interface Turntable {
  readonly frame: TubeFrame;
  readonly views: readonly View[];
}

const FEWEST_VIEWS = 4;
const MOST_AUTO_VIEWS = 16;
/** Twice the views must show this share of the scan more. */
const WORTH_MORE_VIEWS = 0.02;
/** Half-way between the frame's axes, so that four views see a flat scan from both sides and none sees its edge. */
const FIRST_ANGLE = Math.PI / 4;
const PROBES = 2000;

export function turntableOf(frame: TubeFrame, count: number): Turntable {
  const [width, depth] = subtract(frame.box.max, frame.box.min);
  const views = Array.from({ length: count }, (_, k): View => {
    const origin: Vec3 = [1.1 * k * Math.hypot(width, depth), 0, 0];
    return { angle: FIRST_ANGLE + (2 * Math.PI * k) / count, origin };
  });
  const isEdgeOn = ({ angle }: View): boolean => Math.abs(width * Math.sin(angle)) + depth < 1e-6 * width;
  return { frame, views: views.filter((view) => !isEdgeOn(view)) };
}

export async function turnedCloud(frame: TubeFrame, { angle, origin }: View, parallel: Parallel): Promise<PointCloud> {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const rows: Vec3[] = [
    [-sin, cos, 0],
    [0, 0, 1],
    [cos, sin, 0],
  ];
  return { ...(await cloudOf(await affine(frame.sample.points, rows, ZERO, parallel), parallel)), origin };
}

/** For hidden point removal in every view. It is small: a point lost does no harm here, but one from within would. */
export function viewRadius({ sample, box, sampling }: TubeFrame): number {
  const radius = radiusFor(sample.points, viewpointAlong([1, 0, 0], box), sampling.spacing, 3 * sampling.noise);
  return Math.max(radius, 1000 * diagonalOf(box));
}

/** Four views, doubled for as long as that shows clearly more; and the share of the scan that they leave unseen. */
export async function chooseViews(frame: TubeFrame, parallel: Parallel): Promise<{ count: number; unseen: number }> {
  const { points } = frame.sample;
  const seen = new Uint8Array(points.length / 3);
  const radius = viewRadius(frame);
  const unseenAfter = async (count: number): Promise<number> => {
    const added = turntableOf(frame, count).views.filter((_, k) => count === FEWEST_VIEWS || k % 2 === 1);
    for (const { angle } of added) {
      const viewpoint = viewpointAlong([Math.cos(angle), Math.sin(angle), 0], frame.box);
      for (const i of await visiblePoints(points, viewpoint, radius, parallel)) seen[i] = 1;
    }
    return unseenShare(frame, seen);
  };
  let chosen = { count: FEWEST_VIEWS, unseen: await unseenAfter(FEWEST_VIEWS) };
  while (chosen.count < MOST_AUTO_VIEWS && chosen.unseen > WORTH_MORE_VIEWS) {
    const unseen = await unseenAfter(2 * chosen.count);
    const gain = chosen.unseen - unseen;
    if (gain >= WORTH_MORE_VIEWS) chosen = { count: 2 * chosen.count, unseen };
    // Each doubling gains about a third of what the last did.
    if (gain < 3 * WORTH_MORE_VIEWS) break;
  }
  return chosen;
}

/** Noise hides single points from every side, so a point counts as seen when a neighbour is. */
function unseenShare({ sample }: TubeFrame, seen: Uint8Array): number {
  const { points } = sample;
  const search = new NeighbourSearch(sample, 5, 3);
  const probes = spreadIndices(seen.length, PROBES);
  const unseen = probes.filter((i) => {
    if (seen[i]) return false;
    search.find(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
    return !search.indices.some((neighbour) => seen[neighbour]);
  });
  return unseen.length / probes.length;
}
