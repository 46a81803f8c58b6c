import { counted } from '../../src/base/text';
import { UserError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { flagPort } from '../../src/engine/port';
import { pointCount } from '../../src/geometry/fastfit/sheet/sheet';
import { splitAgain } from '../../src/geometry/fastfit/split/split-again';
import { fitPort } from '../ports';
import { patchesPort } from './ports';

export const splitAgainNode = defineNode({
  type: 'fastfit/split-again',
  version: 1,
  title: 'Split where missed',
  help: 'Splits the patches where the connected surface misses its tolerance. It is done when none is left to split.',
  inputs: { patches: patchesPort, fit: fitPort },
  outputs: { patches: patchesPort, done: flagPort },
  params: {},
  async run({ patches, fit: { surface, residuals } }, _, { parallel, summarize }) {
    if (residuals.length !== pointCount(patches.sheet)) {
      throw new UserError('The fit is not that of these patches. Wire in the patches that it was solved from.');
    }
    const tolerance = surface.verdict?.tolerance;
    const finer = tolerance ? await splitAgain(patches, residuals, tolerance, parallel) : undefined;
    summarize(finer ? `${counted(finer.count - patches.count, 'patch', 'patches')} more` : 'Nothing to split');
    return { patches: finer ?? patches, done: !finer };
  },
});
