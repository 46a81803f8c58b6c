import { defineNode } from '../../src/engine/define-node';
import { anyPort, flagPort, numberPort, optional, zonePort } from '../../src/engine/port';

export const repeatStartNode = defineNode({
  type: 'flow/repeat-start',
  version: 1,
  title: 'Repeat',
  help: 'Starts a loop. It gives its input in the first round, and after that what reached the end. If done is already true, no round runs.',
  role: 'repeat-start',
  inputs: { value: anyPort, done: optional(flagPort) },
  outputs: { zone: zonePort, value: anyPort, round: numberPort },
  params: {},
  run: ({ value }) => ({ zone: null, value, round: 1 }),
});
