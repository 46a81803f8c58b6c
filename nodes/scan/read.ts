import { counted } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { filterClasses } from '../../src/geometry/points/filter-classes';
import { pointsPort } from '../ports';
import { generate, SAMPLE_NAMES } from './sample';

const intrinsic = (label: string, help: string): ReturnType<typeof param.numberOrAuto> =>
  param.numberOrAuto({ label, help: `For a depth image: ${help}.`, default: 'auto', min: 0, unit: 'px' });

export const readScanNode = defineNode({
  type: 'scan/read',
  version: 1,
  title: 'Read scan',
  help: 'Reads the points of a scan, in any format. With no file, it gives a generated sample.',
  inputs: {},
  outputs: { points: pointsPort },
  params: {
    path: param.scan({ label: 'Scan', help: 'The file to read.' }),
    classes: param.numbers({
      label: 'Classes',
      help: 'The LAS classes to keep, such as 2 for the ground. Empty keeps every point.',
      default: [],
      integer: true,
      min: 0,
      max: 255,
    }),
    columns: param.text({
      label: 'Columns',
      help: 'For a text file: what each column holds, such as id,y,x,z. Empty finds that out from the file.',
      default: '',
    }),
    metric: param.flag({
      label: 'Metric frame',
      help: 'Puts x, y and z all in metres. Longitude and latitude become metres east and north of a nearby point.',
      default: false,
    }),
    image: param.choice(['auto', 'heights', 'depth', 'picture'], {
      label: 'Image as',
      help: 'How to take a PNG or JPEG. auto: as depth when fx is set, as a picture when in colour, else as heights.',
      default: 'auto',
    }),
    fx: intrinsic('fx', 'the focal length across'),
    fy: intrinsic('fy', 'the focal length down'),
    cx: intrinsic('cx', "the principal point's column"),
    cy: intrinsic('cy', "the principal point's row"),
    depthScale: param.numberOrAuto({
      label: 'Depth scale',
      help: 'For a depth image: the stored value of one metre.',
      default: 'auto',
      above: 0,
    }),
    sample: param.choice(SAMPLE_NAMES, {
      label: 'Sample',
      help: 'What to generate when there is no file.',
      default: 'landform',
    }),
  },
  async run(_, { path, classes, sample, columns, metric, image, ...intrinsics }, context) {
    if (!path) return { points: await generate(sample, {}, context) };
    const { readScan } = await import('../../src/formats/scans/read-scan');
    const given = Object.fromEntries(Object.entries(intrinsics).filter(([, value]) => value !== 'auto'));
    const { cloud, format, warnings } = await readScan(path, { columns, metric, image, ...given }, context);
    warnings.forEach(context.warn);
    const points = classes.length > 0 ? await filterClasses(cloud, classes, context.parallel) : cloud;
    context.input({ points: points.count, format });
    context.summarize(counted(points.count, 'point'));
    return { points };
  },
});
