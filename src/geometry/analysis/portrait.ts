import type { Parallel } from '../../base/parallel';
import { sizeOf } from '../export/extent';
import { axesAbout, turnToWorld, UNIT_AXES, type Axes } from '../height-field/footprint';
import { add, cross, dot, length, normalize, pointAt, scale, subtract, ZERO, type Vec3 } from '../vector';
import type { DeviationMap } from './deviation-map';
import type { Bitmap } from './raster';
import { sampleSheet, type SheetSamples } from './sample-sheet';
import { shade } from './shade';
import type { Sheet } from './sheets';

export interface Portrait extends Bitmap {
  /** False where the heights were squeezed to fit the picture. */
  readonly isToScale: boolean;
}

/** A picture of a sheet's surfaces where they have data, drawn without a graphics card. */
export async function portraitOf(sheet: Sheet, map: DeviationMap, parallel: Parallel): Promise<Portrait> {
  const samples = await sampleSheet(sheet, map, parallel);
  const { kind, splines } = sheet;
  if (splines[0].isPicture) return { ...colours(samples, splines[0].origin), isToScale: true };
  if (sheet.isCamera) inPerspective(samples, splines[0].origin);
  const isToScale = kind === 'unrolled' || sheet.isCamera === true || !squeezeHeights(samples);
  const views =
    kind === 'plan'
      ? [turned([UNIT_AXES.x, UNIT_AXES.z, [0, -1, 0]], -20, 38)]
      : kind === 'unrolled'
        ? [0, 90, 180, 270].map((angle) => turned(upright(samples), angle, 8))
        : [sheet.isCamera ? axesAbout(UNIT_AXES.z) : turned(facing(samples), 14, 10)];
  const longestEdge = kind === 'pixels' ? 0.03 * sizeOf([{ points: samples.points, origin: ZERO }]) : Infinity;
  return { ...shade(samples, views, longestEdge), isToScale };
}

function colours({ columns, rows, points, owners }: SheetSamples, origin: Vec3): Bitmap {
  const rgb = new Uint8ClampedArray(points.length);
  owners.forEach((owner, index) => {
    const pixel = (rows - 1 - Math.floor(index / columns)) * columns + (index % columns);
    for (let k = 0; k < 3; k++) rgb[3 * pixel + k] = owner < 0 ? 255 : origin[k] + points[3 * index + k];
  });
  return { width: columns, height: rows, rgb: new Uint8Array(rgb.buffer) };
}

/** As the camera saw them. With the logarithm of the depth, slopes stay what they are. */
function inPerspective({ points }: SheetSamples, origin: Vec3): void {
  for (let at = 0; at < points.length; at += 3) {
    const depth = Math.abs(origin[2] + points[at + 2]) || 1;
    points[at] = (origin[0] + points[at]) / depth;
    points[at + 1] = -(origin[1] + points[at + 1]) / depth;
    points[at + 2] = -Math.log(depth);
  }
}

/** Heights in metres over degrees or pixels would be a bed of needles. */
function squeezeHeights({ points, owners }: SheetSamples): boolean {
  const [width, depth, height] = [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let index = 0; index < owners.length; index++) {
      if (owners[index] < 0) continue;
      low = Math.min(low, points[3 * index + axis]);
      high = Math.max(high, points[3 * index + axis]);
    }
    return high - low;
  });
  const side = Math.max(width, depth);
  if (!(height > 1.2 * side)) return false;
  for (let at = 2; at < points.length; at += 3) points[at] *= (0.08 * side) / height;
  return true;
}

/** The eye moves to the right by `around` degrees, and up by `above`. */
function turned(view: Axes, around: number, above: number): Axes {
  const [a, b] = [around, above].map((degrees) => (degrees * Math.PI) / 180);
  const right = turnToWorld(view, [Math.cos(a), 0, -Math.sin(a)]);
  const eye = turnToWorld(view, [Math.sin(a) * Math.cos(b), Math.sin(b), Math.cos(a) * Math.cos(b)]);
  return [right, cross(eye, right), eye];
}

/** With a tube's axis upwards. */
function upright(samples: SheetSamples): Axes {
  const along = meanStep(samples, samples.columns, false);
  const [right, , up] = axesAbout(length(along) > 0 ? along : UNIT_AXES.z);
  const nearest = Object.values(UNIT_AXES).map((axis) => subtract(axis, scale(up, dot(axis, up))));
  const level = normalize(nearest.find((axis) => length(axis) > 0.7) ?? right);
  return [level, up, cross(level, up)];
}

/** With the sheet's own right and up. */
function facing(samples: SheetSamples): Axes {
  const [right, up] = [meanStep(samples, 1, true), meanStep(samples, samples.columns, true)];
  // A range scan or a height map is seen along z, however the things in it lie.
  if (Math.abs(right[0]) > 0.8 * length(right) && up[1] !== 0) {
    const [x, y] = [Math.sign(right[0]), Math.sign(up[1])];
    return [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, x * y],
    ];
  }
  const eye = cross(right, up);
  if (!(length(eye) > 0)) return axesAbout(UNIT_AXES.z);
  return [normalize(right), normalize(cross(eye, right)), normalize(eye)];
}

/** From each sample to the one `offset` on. With `isEven`, long steps count no more than short ones. */
function meanStep({ points, owners, columns }: SheetSamples, offset: number, isEven: boolean): Vec3 {
  let sum = ZERO;
  for (let index = 0; index + offset < owners.length; index += 7) {
    if (owners[index] < 0 || owners[index] !== owners[index + offset] || (index + 1) % columns === 0) continue;
    const step = subtract(pointAt(points, index + offset), pointAt(points, index));
    sum = add(sum, isEven ? scale(step, 1 / (length(step) || 1)) : step);
  }
  return sum;
}
