import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { anyPort, flagPort, optional, zonePort } from '../../src/engine/port';

export const repeatEndNode = defineNode({
  type: 'flow/repeat-end',
  version: 1,
  title: 'Until',
  help: 'Ends a loop. The nodes between it and its start run again until done is true, or the rounds are used up.',
  role: 'repeat-end',
  inputs: { zone: zonePort, value: anyPort, done: optional(flagPort) },
  outputs: { value: anyPort },
  params: {
    rounds: param.integer({
      label: 'Rounds',
      help: 'The most times that the loop runs.',
      default: 10,
      min: 0,
      max: 1000,
    }),
  },
  run: ({ value }) => ({ value }),
});
