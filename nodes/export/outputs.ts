import { param } from '../../src/engine/param';

/** Every writer takes the graph's whole `outputs` list, and writes those that are its own. */
export const outputsParam = param.choices(['json', 'html'], {
  label: 'Outputs',
  help: 'The files to write. report.json is always written.',
  default: ['json', 'html'],
});
