import { inChunks, type Parallel } from '../../base/parallel';
import { sharedFloat64, sharedUint32, sharedUint8 } from '../../base/shared-arrays';
import { CAMERA_NOISE, limitAt } from '../fastfit/sheet/sheet';
import { makeCloud } from '../points/make-cloud';
import type { PointCloud, ScanGrid } from '../points/point-cloud';
import { seededRandom, type Random } from '../random';
import type { Vec3 } from '../vector';
import { stillLifeColour, tabletopDepth } from './frame-scenes';
import type { SampleGenerator, SampleOptions } from './generator';

interface Recipe {
  readonly kind: ScanGrid['kind'];
  readonly width: number;
  readonly height: number;
  /** The point, or for a picture the colour, at (s, t) of the unit square; or none. */
  readonly cell: (s: number, t: number, random: Random) => Vec3 | undefined;
}

/** Kinect's field of view, as the frame's width over its distance. */
const VIEW = 640 / 525;

const Z_MAP: Recipe = {
  kind: 'heights',
  width: 300,
  height: 300,
  cell(x, y, random) {
    if (Math.hypot(x - 0.22, y - 0.72) < 0.08 || Math.hypot(x - 0.84, y - 0.16) < 0.05) return undefined;
    const waves = 0.06 * Math.sin(7 * x) * Math.cos(5 * y) + 0.1 * Math.exp(-120 * ((x - 0.2) ** 2 + (y - 0.25) ** 2));
    const terrace = x > 0.46 && y > 0.37 ? 0.2 : 0;
    return [x, y, waves + terrace + 0.003 * random.normal()];
  },
};

const DEPTH_FRAME: Recipe = {
  kind: 'depth',
  width: 640,
  height: 480,
  cell(s, t, random) {
    const [x, y] = [VIEW * (s - 0.5), 0.75 * VIEW * (t - 0.5)];
    const depth = tabletopDepth(x, y);
    if (depth === undefined) return undefined;
    const z = depth + limitAt(CAMERA_NOISE, depth) * random.normal();
    return [x * z, y * z, z];
  },
};

const PICTURE: Recipe = { kind: 'picture', width: 384, height: 288, cell: stillLifeColour };

async function frameOf(recipe: Recipe, { points, seed = 1 }: SampleOptions, parallel: Parallel): Promise<PointCloud> {
  const { kind } = recipe;
  const zoom = points ? Math.sqrt(points / (recipe.width * recipe.height)) : 1;
  const [width, height] = [Math.round(zoom * recipe.width), Math.round(zoom * recipe.height)];
  const random = seededRandom(seed);
  const [positions, cells] = [sharedFloat64(3 * width * height), sharedUint32(width * height)];
  const colors = kind === 'picture' ? sharedUint8(positions.length) : undefined;
  let count = 0;
  await inChunks(parallel, width * height, (start, end) => {
    for (let cell = start; cell < end; cell++) {
      const [column, row] = [cell % width, Math.floor(cell / width)];
      const value = recipe.cell(column / (width - 1), row / (height - 1), random);
      if (!value) continue;
      colors?.set(value, 3 * count);
      positions.set(colors ? [column, row, (value[0] + value[1] + value[2]) / 3] : value, 3 * count);
      cells[count++] = cell;
    }
  });
  const grid = { kind, width, height, cells: cells.subarray(0, count) };
  const georeference = colors ? {} : ({ unit: 'm' } as const);
  return makeCloud(positions.subarray(0, 3 * count), { grid, colors, georeference }, parallel);
}

export const FRAME_SAMPLES: Readonly<Record<string, SampleGenerator>> = {
  'z-map': (options, parallel) => frameOf(Z_MAP, options, parallel),
  'depth-frame': (options, parallel) => frameOf(DEPTH_FRAME, options, parallel),
  picture: (options, parallel) => frameOf(PICTURE, options, parallel),
};
