import { serial } from '../../src/base/parallel';
import { inferKnots } from '../../src/geometry/fastfit/mesh/infer-knots';
import { parameterize } from '../../src/geometry/fastfit/sheet/parameterize';
import { segment } from '../../src/geometry/fastfit/sheet/segment';
import { solveControls } from '../../src/geometry/fastfit/solve/solve-controls';
import { bezierSplit } from '../../src/geometry/fastfit/split/bezier-split';

/** The steps of the bundled graphs, with their defaults, for each segment. */
export async function fastFit(cloud, options = {}, parallel = serial) {
  const whole = await parameterize(cloud, options.by ?? 'auto', parallel);
  const isFrame = whole.kind === 'depth';
  const defaults = { threshold: 'auto', byDepth: true, discontinuities: true, continuity: 'C2', fairing: 0.003 };
  const all = { ...defaults, leaveOut: isFrame ? 0.02 : 0, ...options };
  const parts = [];
  for (const sheet of isFrame ? await segment(whole, { distance: 0.02, fewest: 32 }, parallel) : [whole]) {
    const patches = await bezierSplit(sheet, all, parallel);
    const connection = await inferKnots(patches, all, parallel);
    parts.push({ patches, connection, fit: await solveControls(connection, all.fairing, parallel) });
  }
  return parts;
}
