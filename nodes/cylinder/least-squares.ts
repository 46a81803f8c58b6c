import { formatCount } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { fitTube } from '../../src/geometry/cylinder/fit-tube';
import { spreadOf } from '../../src/geometry/cylinder/parameterize';
import { fitPort, surfacePort } from '../ports';
import { requireTubeFit } from './ports';

const controls = (label: string, help: string): ReturnType<typeof param.integer> =>
  param.integer({ label, help, default: 55, min: 4, max: 512 });

export const tubeLeastSquaresNode = defineNode({
  type: 'cylinder/least-squares',
  version: 1,
  title: 'Fit tube',
  help: "Fits a closed B-spline surface to the outer wall by least squares, correcting the points' parameters as it goes.",
  inputs: { fit: fitPort },
  outputs: { surface: surfacePort },
  params: {
    around: controls('Around', 'Control points round the tube.'),
    along: controls('Along', 'Control points from end to end.'),
    corrections: param.integer({
      label: 'Corrections',
      help: 'The most times that the points are projected onto the fit and it is fitted again. They end when little is gained.',
      default: 12,
      min: 0,
      max: 200,
    }),
    smoothing: param.number({
      label: 'Smoothing',
      help: "How much bending counts, as a multiple of what suits the scan's noise.",
      default: 1,
      min: 0.001,
      max: 1e6,
    }),
  },
  async run({ fit }, options, { parallel, iteration, progress, summarize, warn }) {
    const controlPoints = options.around * options.along;
    let [round, since] = [0, performance.now()];
    const spline = await fitTube(requireTubeFit(fit), options, parallel, (distances) => {
      iteration({ controlPoints, ...spreadOf(distances), ms: performance.now() - since });
      since = performance.now();
      progress(++round / (options.corrections + 1));
    });
    if (controlPoints > fit.residuals.length) {
      const counts = `${formatCount(controlPoints)} control points for ${formatCount(fit.residuals.length)} points`;
      warn(`The surface has ${counts}, so it follows their noise. Lower "around" and "along".`);
    }
    summarize(`${options.around} × ${options.along} control points`);
    return { surface: { kind: 'free' as const, spline, georeference: fit.surface.georeference } };
  },
});
