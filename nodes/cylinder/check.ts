import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { checkTube } from '../../src/geometry/cylinder/check-tube';
import { fitPort, surfacePort } from '../ports';
import { requireTubeFit } from './ports';

/** Fewer missed points than this are the strays that any scan has. */
const MISSED_TO_WARN = 0.005;
const BRIDGED_TO_WARN = 0.05;

const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`;

export const checkTubeNode = defineNode({
  type: 'cylinder/check',
  version: 1,
  title: 'Check tube',
  help: 'Looks for self-intersections, flipped normals and points that the tube misses, and marks where it has no data.',
  inputs: { fit: fitPort },
  outputs: { surface: surfacePort, fit: fitPort },
  params: {},
  async run({ fit: given }, _, { parallel, summarize, warn }) {
    const fit = requireTubeFit(given);
    const { support, isFlattened, bridgedShare, ...figures } = await checkTube(fit, parallel);
    const { missedShare, missedBeyond, crossingShare, flippedShare } = figures;
    if (isFlattened)
      warn('The scan is a sheet, so the tube is pressed flat and covers it twice. The graph "auto" suits it better.');
    if (missedShare > MISSED_TO_WARN) {
      warn(
        `One tube cannot describe this scan: it misses ${percent(missedShare)} of the points by more than ` +
          `${formatNumber(missedBeyond, 2)}, such as inner walls, limbs or strays. The surface follows the outer wall. ` +
          'Crop the scan to one tube, try another "axis", or raise "around" and "along".',
      );
    }
    if (bridgedShare > BRIDGED_TO_WARN) {
      warn(
        `${percent(bridgedShare)} of the surface has no points near it, and only bridges the gap. Do not measure there.`,
      );
    }
    const mend = 'Try another "axis", or lower "around" and "along".';
    if (crossingShare > 0) warn(`The surface intersects itself, over ${percent(crossingShare)} of its area. ${mend}`);
    if (flippedShare > 0) warn(`The surface has flipped normals, over ${percent(flippedShare)} of its area. ${mend}`);
    summarize(`${crossingShare + flippedShare > 0 ? 'Folded' : 'No folds'}, ${percent(missedShare)} missed`);
    const verdict = { met: false, goal: 'no tolerance', figures };
    const surface = { ...fit.surface, spline: { ...fit.surface.spline, support }, verdict };
    return { surface, fit: { ...fit, surface } };
  },
});
