import { formatCount } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { pictureFile, pictureSize } from '../../src/formats/picture/write-picture';
import type { Spline } from '../../src/geometry/spline/spline';
import type { Surface } from '../../src/geometry/spline/surface';
import { surfacePort } from '../ports';

function pictureOf(surface: Surface): Spline | undefined {
  return surface.kind === 'free' && surface.spline.isPicture ? surface.spline : undefined;
}

export const writePictureNode = defineNode({
  type: 'fastfit/write-picture',
  version: 1,
  title: 'Write picture',
  help: 'Rebuilds a picture from its surface, at any zoom, as a PNG.',
  inputs: { surface: surfacePort },
  outputs: {},
  params: {
    zoom: param.number({
      label: 'Zoom',
      help: 'How many pixels across to write for each one of the original.',
      default: 1,
      above: 0,
      max: 1000,
    }),
    name: param.text({ label: 'Name', help: "The file's name, without an ending.", default: 'surface' }),
  },
  run({ surface }, { zoom }, { summarize, warn }) {
    const picture = pictureOf(surface);
    if (picture) summarize(`${pictureSize(picture, zoom).map(formatCount).join(' × ')} pixels`);
    else warn('The scan is not a picture, so none is written. The graph "fastfit" suits it.');
    return {};
  },
  async write({ surface }, { zoom, name }, { parallel }) {
    const picture = pictureOf(surface);
    return picture ? [{ name: `${name}.png`, content: await pictureFile(picture, zoom, parallel) }] : [];
  },
});
