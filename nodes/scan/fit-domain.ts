import { formatNumber } from '../../src/base/text';
import { UsageError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { directionVector, param } from '../../src/engine/param';
import { fitDomain } from '../../src/geometry/height-field/fit-domain';
import { isUpright } from '../../src/geometry/height-field/footprint';
import { domainPort, pointsPort } from '../ports';

export const fitDomainNode = defineNode({
  type: 'scan/fit-domain',
  version: 1,
  title: 'Fit domain',
  help: 'Chooses the rectangle that a height field stands on, sorts the points over it, and estimates their noise.',
  inputs: { points: pointsPort },
  outputs: { domain: domainPort },
  params: {
    up: param.direction({
      label: 'Up',
      help: "The direction of the heights. auto takes z, unless the scan is a wall or overhangs: then its plane's normal.",
      default: 'auto',
    }),
    box: param.numbers({
      label: 'Box',
      help: 'Least x, least y, greatest x, greatest y; for another up axis, along the two axes across it. Empty takes the bounding box.',
      default: [],
      length: 4,
      min: -1e15,
      max: 1e15,
      unit: 'length',
    }),
  },
  async run({ points }, { up, box }, { parallel, summarize, warn }) {
    if (box[0] >= box[2] || box[1] >= box[3]) {
      throw new UsageError(`The box ${box.join(',')} is empty. Give least x, least y, greatest x, greatest y.`);
    }
    const domain = await fitDomain(
      points,
      { up: directionVector(up), box: box.length > 0 ? box : undefined },
      parallel,
    );
    const { width, depth, axes } = domain.footprint;
    if (up === 'auto' && !isUpright(axes)) {
      const direction = axes[2].map((part) => Number(part.toFixed(3))).join(', ');
      warn(
        `The scan is not a height field over x and y, so heights are taken along (${direction}). Set "up" to choose.`,
      );
    }
    summarize(`${formatNumber(width, 3)} × ${formatNumber(depth, 3)}, noise ${formatNumber(domain.noise, 2)}`);
    return { domain };
  },
});
