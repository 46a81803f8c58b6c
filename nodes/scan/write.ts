import { counted, listed } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { pointsPort } from '../ports';

const WRITERS = {
  ply: async () => (await import('../../src/formats/points/write-ply')).writePly,
  xyz: async () => (await import('../../src/formats/points/write-xyz')).writeXyz,
  las: async () => (await import('../../src/formats/points/write-las')).writeLas,
};

export const writePointsNode = defineNode({
  type: 'export/points',
  version: 1,
  title: 'Write points',
  help: 'Writes the points into the output folder, in each format that is asked for.',
  inputs: { points: pointsPort },
  outputs: {},
  params: {
    formats: param.choices(['ply', 'xyz', 'las'], {
      label: 'Formats',
      help: 'ply keeps colours and classes; las keeps those and the coordinate system; xyz is plain text.',
      default: ['ply'],
    }),
    name: param.text({ label: 'Name', help: "The files' name, without an ending.", default: 'points' }),
  },
  run({ points }, { formats }, { summarize }) {
    summarize(`${counted(points.count, 'point')} as ${listed(formats, 'and') || 'nothing'}`);
    return {};
  },
  write: ({ points }, { formats, name }) =>
    Promise.all(
      formats.map(async (format) => ({ name: `${name}.${format}`, content: (await WRITERS[format]())(points) })),
    ),
});
