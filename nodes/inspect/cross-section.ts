import { counted, formatNumber } from '../../src/base/text';
import { UsageError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { directionVector, param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { sectionsOf, type SectionOptions } from '../../src/geometry/analysis/curves';
import { lengthOf } from '../../src/geometry/analysis/slice';
import type { Spline } from '../../src/geometry/spline/spline';
import { add, length, normalize, pointAt, subtract, type Vec3 } from '../../src/geometry/vector';
import { surfacePort } from '../ports';
import { curvesPort } from './curves-port';
import { meshed } from './shapes';

const COORDINATES = { default: [], min: -1e15, max: 1e15, unit: 'length' } as const;

export const crossSectionNode = defineNode({
  type: 'inspect/cross-section',
  version: 1,
  title: 'Cross section',
  help: 'Cuts the surfaces with a plane, or with many parallel ones, where the scan has data.',
  inputs: { surfaces: listOf(surfacePort) },
  outputs: { curves: curvesPort },
  params: {
    normal: param.direction({
      label: 'Normal',
      help: "The direction across the plane. auto cuts a tube into rings, and any other surface along the scan's x.",
      default: 'auto',
    }),
    through: param.numbers({
      label: 'Through',
      help: 'x, y and z of a point of the plane. Empty takes the middle.',
      length: 3,
      ...COORDINATES,
    }),
    line: param.numbers({
      label: 'Line',
      help: 'x and y of two points on the plan. If given, the plane is the upright one through them.',
      length: 4,
      ...COORDINATES,
    }),
    spacing: param.number({
      label: 'Spacing',
      help: 'Between parallel planes. 0 cuts once.',
      default: 0,
      min: 0,
      unit: 'length',
    }),
  },
  async run({ surfaces }, { normal, through, line, spacing }, { parallel, summarize, warn }) {
    const shapes = await meshed(surfaces, parallel);
    const direction = directionVector(normal);
    const plane =
      line.length > 0
        ? uprightPlane(line)
        : {
            normal: normalize(direction === 'auto' ? usualNormal(shapes.splines[0]) : direction),
            through: through.length > 0 ? pointAt(through, 0) : undefined,
          };
    const curves = await sectionsOf(shapes, { ...plane, spacing }, parallel);
    if (curves.lines.length === 0)
      warn("The cross section misses the surface. Give its place in the scan's own coordinates.");
    const total = curves.lines.reduce((sum, curve) => sum + lengthOf(curve), 0);
    summarize(`${counted(curves.lines.length, 'curve')}, ${formatNumber(total)} long`);
    return { curves };
  },
});

function uprightPlane([x0, y0, x1, y1]: readonly number[]): SectionOptions {
  if (x0 === x1 && y0 === y1) throw new UsageError("The line's two points are the same. Give x and y of two places.");
  return { normal: normalize([y1 - y0, x0 - x1, 0]), through: [x0, y0, 0] };
}

/** A tube's axis runs from its first ring of control points to its last. */
function usualNormal({ closedU, footprint, points, knotsU }: Spline): Vec3 {
  if (!closedU) return footprint?.axes[1] ?? [0, 1, 0];
  const columns = knotsU.length - 4;
  const lastRing = points.length / 3 - columns;
  const steps = Array.from({ length: columns - 3 }, (_, k) =>
    subtract(pointAt(points, lastRing + k), pointAt(points, k)),
  );
  const axis = steps.reduce(add);
  return length(axis) > 0 ? axis : [0, 0, 1];
}
