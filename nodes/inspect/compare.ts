import { counted, formatCount, formatNumber } from '../../src/base/text';
import { UserError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf } from '../../src/engine/port';
import { compareScan } from '../../src/geometry/analysis/compare';
import { fitStatistics } from '../../src/geometry/inspect/fit-statistics';
import { conflictingSystems } from '../../src/geometry/points/conflicting-systems';
import type { Georeference } from '../../src/geometry/points/point-cloud';
import type { Verdict } from '../../src/geometry/spline/verdict';
import { fitPort, pointsPort, surfacePort } from '../ports';
import { autoNode } from '../tspline/auto';
import { requireShapes } from './shapes';

export const compareNode = defineNode({
  type: 'inspect/compare',
  version: 1,
  title: 'Compare with surface',
  help: "Gives each point's signed distance from any surfaces, such as saved ones, and judges the scan against a tolerance.",
  inputs: { points: pointsPort, surfaces: listOf(surfacePort) },
  outputs: { fits: listOf(fitPort) },
  params: {
    tolerance: param.number({
      label: 'Tolerance',
      help: 'How far a point may be from the surface. 0 measures without judging.',
      default: 0,
      min: 0,
      unit: 'length',
    }),
    coverage: autoNode.params.coverage,
    measure: param.choice(['auto', 'vertical', 'orthogonal'], {
      label: 'Measure',
      help: 'vertical is along the up axis of a height field, and orthogonal is the shortest way. auto takes vertical where it can.',
      default: 'auto',
    }),
  },
  async run({ points, surfaces }, { tolerance, coverage, measure }, { parallel, summarize, warn }) {
    const areHeightFields = requireShapes(surfaces).every(({ footprint }) => footprint);
    if (measure === 'vertical' && !areHeightFields) {
      throw new UserError('The surface is not a height field, so it has no vertical. Set "measure" to orthogonal.');
    }
    const difference = mismatch(points.georeference, surfaces[0].georeference);
    if (difference)
      warn(`The scan and the surface differ in ${difference}. They are compared as they are: convert the scan first.`);
    const way = measure !== 'auto' ? measure : areHeightFields ? 'vertical' : 'orthogonal';
    const measured = await compareScan(points, surfaces, way, parallel);
    const judged = (verdict: Verdict): typeof measured =>
      measured.map((fit) => ({ ...fit, surface: { ...fit.surface, verdict } }));
    if (measured.every(({ residuals }) => residuals.length === 0)) {
      throw new UserError(
        `None of the scan's ${counted(points.count, 'point')} lies over the surface. Check that both are in the same coordinates and unit.`,
      );
    }
    const goal = `${formatNumber(100 * coverage, 6)}% of the points within ${formatNumber(tolerance)}`;
    const asked = { tolerance: tolerance || undefined, goal, met: true };
    const { points: count, outside, rms, max } = await fitStatistics(judged(asked), parallel);
    const leftOut = points.count - count;
    if (leftOut > 0) {
      const share = `${formatCount(leftOut)} of ${counted(points.count, 'point')}`;
      warn(`Not measured: ${share}, which lie beside the surface, or where its own scan had no data.`);
    }
    summarize(`RMS ${formatNumber(rms)}, largest ${formatNumber(max)}`);
    const advice = `${counted(outside, 'point is', 'points are')} farther off; the deviation map shows where.`;
    return { fits: judged({ ...asked, met: (count - outside) / count >= coverage, advice, figures: { leftOut } }) };
  },
});

function mismatch(scan: Georeference, surface: Georeference): string | undefined {
  const pairs = {
    unit: [scan.unit, surface.unit],
    'their unit of height': [scan.verticalUnit ?? scan.unit, surface.verticalUnit ?? surface.unit],
  };
  const found = Object.entries(pairs).find(([, [a, b]]) => a && b && a !== b);
  const conflict = conflictingSystems([scan, surface]);
  return found ? `${found[0]} (${found[1].join(' and ')})` : conflict && `coordinate system (${conflict})`;
}
