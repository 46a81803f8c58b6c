import type { Parallel } from '../../base/parallel';
import { sharedCopy } from '../../base/shared-arrays';
import { symmetricEigen } from '../algebra/symmetric-eigen';
import { axesAbout, turnToWorld, UNIT_AXES } from '../height-field/footprint';
import { localNormals } from '../hull/local-normals';
import { momentsOf } from '../points/moments';
import { gather, spreadIndices } from '../points/rearrange';
import { add, normalize, scale, ZERO, type Vec3 } from '../vector';
import { axisMisfit, type Oriented } from './axis-misfit';
import { treeOf } from './even-sample';

/** Breadth over length, and thickness over breadth, below which the longest principal axis is beyond doubt. */
const SLENDER = 0.15;
const FLAT = 0.03;
const POINTS = 5000;
const DIRECTIONS = 48;
const CLIMBS = 2;
/** In radians. */
const STEPS = [0.2, 0.1, 0.05, 0.025];
/** Misfits closer than this differ by chance. Then an axis of the coordinates or of the shape itself is preferred. */
const CHANCE = 0.006;

interface Trial {
  readonly axis: Vec3;
  readonly misfit: number;
}

/** The direction across which the sample's slices are most like single closed rings. Its largest part is positive. */
export async function findAxis(sample: Float64Array, parallel: Parallel): Promise<Vec3> {
  const { values, vectors } = symmetricEigen((await momentsOf(sample, parallel)).covariance);
  const isPlain = values[1] < SLENDER ** 2 * values[0] || values[2] < FLAT ** 2 * values[1];
  const axis = isPlain ? vectors[0] : await bestSliced(sample, vectors, parallel);
  return add(scale(axis, Math.sign(axis.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)))), ZERO);
}

async function bestSliced(sample: Float64Array, principal: readonly Vec3[], parallel: Parallel): Promise<Vec3> {
  const tree = await treeOf(sample, parallel);
  const points = await gather(tree.points, spreadIndices(sample.length / 3, POINTS), parallel);
  const scan = { points, normals: await localNormals(tree, points, parallel) };
  const tryAll = async (axes: readonly Vec3[]): Promise<Trial[]> => {
    const trials = [];
    for (const axis of axes) {
      trials.push({ axis, misfit: axisMisfit(scan, axis) });
      await parallel.pause();
    }
    return trials.sort((a, b) => a.misfit - b.misfit);
  };
  const [plain] = await tryAll(Object.values(UNIT_AXES));
  const [natural] = await tryAll([...principal, ...(await axesOfNormals(scan, parallel))]);
  const starts = [plain, natural, ...(await tryAll(hemisphere()))].sort((a, b) => a.misfit - b.misfit);
  let best = starts[0];
  for (let reached of starts.slice(0, CLIMBS)) {
    for (const step of STEPS) {
      const [near] = await tryAll(around(reached.axis, step));
      if (near.misfit < reached.misfit) reached = near;
    }
    if (reached.misfit < best.misfit) best = reached;
  }
  return ([plain, natural].find(({ misfit }) => misfit <= best.misfit + CHANCE) ?? best).axis;
}

/** One of them is exact for any cylinder, whatever part of it was scanned. */
async function axesOfNormals({ normals }: Oriented, parallel: Parallel): Promise<readonly Vec3[]> {
  const bothWays = sharedCopy([...normals, ...normals.map((part) => -part)]);
  return symmetricEigen((await momentsOf(bothWays, parallel)).covariance).vectors;
}

/** A Fibonacci spiral. */
function hemisphere(): Vec3[] {
  return Array.from({ length: DIRECTIONS }, (_, k) => {
    const [z, angle] = [(k + 0.5) / DIRECTIONS, k * Math.PI * (3 - Math.sqrt(5))];
    return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  });
}

function around(axis: Vec3, step: number): Vec3[] {
  return [0, 1, 2, 3, 4, 5].map((k) => {
    const angle = (k * Math.PI) / 3;
    return normalize(turnToWorld(axesAbout(axis), [step * Math.cos(angle), step * Math.sin(angle), 1]));
  });
}
