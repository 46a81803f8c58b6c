import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { directionVector } from '../../src/engine/param';
import { commonDomains } from '../../src/geometry/change/common-domains';
import { isUpright } from '../../src/geometry/height-field/footprint';
import { conflictingSystems } from '../../src/geometry/points/conflicting-systems';
import { domainPort, pointsPort } from '../ports';
import { fitDomainNode } from '../scan/fit-domain';

export const commonDomainNode = defineNode({
  type: 'change/common-domain',
  version: 1,
  title: 'Common domain',
  help: 'Makes two scans of one surface ready for fitting, over the rectangle that they share.',
  inputs: { before: pointsPort, after: pointsPort },
  outputs: { before: domainPort, after: domainPort },
  params: { up: fitDomainNode.params.up },
  async run(clouds, { up }, { parallel, summarize, warn }) {
    const [before, after] = await commonDomains([clouds.before, clouds.after], directionVector(up), parallel);
    const conflict = conflictingSystems([before.georeference, after.georeference]);
    if (conflict) warn(`The scans state different coordinate systems (${conflict}). They are compared as they are.`);
    const { width, depth, axes } = before.footprint;
    if (up === 'auto' && !isUpright(axes)) {
      const direction = axes[2].map((part) => Number(part.toFixed(3))).join(', ');
      warn(`The scans are no height fields over x and y, so change is along (${direction}). Set "up" to choose.`);
    }
    summarize(`${formatNumber(width, 3)} × ${formatNumber(depth, 3)}`);
    return { before, after };
  },
});
