import { formatCount, formatNumber } from '../../src/base/text';
import { readScan } from '../../src/formats/scans/read-scan';
import { fitStatistics } from '../../src/geometry/inspect/fit-statistics';
import { FRAME_SAMPLES } from '../../src/geometry/samples/frame-samples';
import { fastFit } from '../support/fastfit';
import { frankeCloud } from '../support/franke';
import { hasRealData, realFile } from '../support/real-data';
import { benchmark, printRow, timed } from './timing';
import { scipyUniformFit } from './uniform-fit';

const PAPER = 'the paper: 0.73 s for such a frame, in C++ on an i7';

benchmark('FasTFit', async ({ parallel, folder }) => {
  const measure = async (cloud, runs) => {
    const { seconds, result } = await timed(() => fastFit(cloud, {}, parallel), runs);
    const fits = result.map(({ fit }) => fit);
    const { controlPoints, rms } = await fitStatistics(fits, parallel);
    return { seconds, controlPoints, note: `${formatCount(controlPoints)} control points, RMS ${formatNumber(rms)}` };
  };
  const frames = { 'generated frame': await FRAME_SAMPLES['depth-frame']({}, parallel) };
  for (const name of hasRealData ? ['kinect_milk_carton.pcd', 'kinect_office1.pcd'] : []) {
    frames[name] = (await readScan(realFile('scans', name), {}, { parallel })).cloud;
  }
  for (const [name, cloud] of Object.entries(frames)) {
    const { seconds, controlPoints, note } = await measure(cloud, 41);
    const peer = scipyUniformFit(cloud, controlPoints, folder);
    const errors = peer ? `${note} and ${formatNumber(peer.rms)}` : note;
    printRow(`640 × 480, ${name}`, seconds, { name: 'scipy', ...peer }, `${errors}; ${PAPER}`);
  }
  for (const millions of [1, 10]) {
    const { seconds, note } = await measure(await frankeCloud(millions * 1e6), 3);
    printRow(`${millions} million scattered points`, seconds, undefined, note);
  }
});
