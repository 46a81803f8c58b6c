import { counted } from '../../src/base/text';
import { defineNode, type NodeContext } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import type { PointCloud } from '../../src/geometry/points/point-cloud';
import { FRAME_SAMPLES } from '../../src/geometry/samples/frame-samples';
import type { SampleGenerator, SampleOptions } from '../../src/geometry/samples/generator';
import { SAMPLES, sampleScan } from '../../src/geometry/samples/sample-scan';
import { TUBE_SAMPLES } from '../../src/geometry/samples/tube-samples';
import { pointsPort } from '../ports';

const GENERATORS: Readonly<Record<string, SampleGenerator>> = {
  ...Object.fromEntries(
    SAMPLES.map((name): [string, SampleGenerator] => [
      name,
      (options, parallel) => sampleScan(name, options, parallel),
    ]),
  ),
  ...FRAME_SAMPLES,
  ...TUBE_SAMPLES,
};
export const SAMPLE_NAMES = Object.keys(GENERATORS);

export const sampleScanNode = defineNode({
  type: 'scan/sample',
  version: 1,
  title: 'Sample scan',
  help: 'Generates a noisy scan of a known surface, to try a graph on.',
  inputs: {},
  outputs: { points: pointsPort },
  params: {
    sample: param.choice(SAMPLE_NAMES, { label: 'Sample', help: 'What to generate.', default: 'landform' }),
    points: param.integer({ label: 'Points', help: 'About how many.', default: 40_000, min: 100, max: 100_000_000 }),
    seed: param.integer({ label: 'Seed', help: 'Each seed gives other noise.', default: 1, min: 0, max: 1e9 }),
  },
  run: async (_, { sample, ...options }, context) => ({ points: await generate(sample, options, context) }),
});

export async function generate(sample: string, options: SampleOptions, context: NodeContext): Promise<PointCloud> {
  const cloud = await GENERATORS[sample](options, context.parallel);
  context.input({ name: `${sample} (sample)`, points: cloud.count });
  context.summarize(`${sample}, ${counted(cloud.count, 'point')}`);
  return cloud;
}
