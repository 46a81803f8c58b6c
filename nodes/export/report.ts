import { formatNumber } from '../../src/base/text';
import { UserError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { listOf } from '../../src/engine/port';
import { fitStatistics } from '../../src/geometry/inspect/fit-statistics';
import { fitPort } from '../ports';
import { outputsParam } from './outputs';

export const writeReportNode = defineNode({
  type: 'export/report',
  version: 1,
  title: 'Write report',
  help: 'Sums up how well the surfaces fit, for report.json and report.html.',
  role: 'report',
  inputs: { fits: listOf(fitPort) },
  outputs: {},
  params: { outputs: outputsParam },
  async run({ fits }, _, { parallel, report, summarize, warn }) {
    if (!fits.some(({ residuals }) => residuals.length > 0)) {
      throw new UserError('No point was fitted, so there is nothing to report. Check the nodes before this one.');
    }
    const statistics = await fitStatistics(fits, parallel);
    const { measure, surface } = fits[0];
    const verdicts = fits.map((fit) => fit.surface.verdict);
    const verdict = verdicts.find((each) => each?.tolerance !== undefined && !each.met) ?? verdicts[0];
    const judged =
      verdict?.tolerance === undefined
        ? { tolerance: null, toleranceMet: null, goal: null }
        : { tolerance: verdict.tolerance, toleranceMet: verdict.met, goal: verdict.goal };
    if (judged.toleranceMet === false)
      warn(`The tolerance is not met (${judged.goal}). ${verdict?.advice ?? ''}`.trim());
    const { unit, verticalUnit = unit } = surface.georeference;
    report({
      fit: {
        ...statistics,
        measure,
        ...verdict?.figures,
        ...judged,
        unit: verticalUnit === 'degree' ? undefined : verticalUnit,
      },
    });
    summarize(`RMS ${formatNumber(statistics.rms)}, largest ${formatNumber(statistics.max)}`);
    return {};
  },
  async write({ fits }, { outputs }, context) {
    if (!outputs.includes('html')) return [];
    const { reportPage } = await import('./page/report-page');
    return [{ name: 'report.html', content: await reportPage(fits, context) }];
  },
});
