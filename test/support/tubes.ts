import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serial } from '../../src/base/parallel';
import { seededRandom } from '../../src/geometry/random';
import { realFile } from './real-data';

/** Random points at `radiusAt(height, angle)` about z, with noise. `turns` is the share of the way round. */
export function tubePoints(radiusAt, height, { count = 8000, noise = 0.002, turns = 1, seed = 1 } = {}) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const [z, angle] = [height * random.uniform(), 2 * Math.PI * turns * random.uniform()];
    const radius = radiusAt(z, angle);
    return [radius * Math.cos(angle), radius * Math.sin(angle), z].map((part) => part + noise * random.normal());
  });
}

/** About x, then about z. */
export function tilted([x, y, z], first, second = 0) {
  const [up, across] = [y * Math.sin(first) + z * Math.cos(first), y * Math.cos(first) - z * Math.sin(first)];
  return [x * Math.cos(second) - across * Math.sin(second), x * Math.sin(second) + across * Math.cos(second), up];
}

export function writePly(path, positions: Float64Array) {
  const properties = [...'xyz'].map((axis) => `property double ${axis}\n`).join('');
  const header = `ply\nformat binary_little_endian 1.0\nelement vertex ${positions.length / 3}\n${properties}end_header\n`;
  writeFileSync(path, Buffer.concat([Buffer.from(header), new Uint8Array(Float64Array.from(positions).buffer)]));
  return path;
}

const REAL_TUBES = {
  igea: { file: 'igea.ply' },
  skull: { file: 'human_skull.ply' },
  body: { file: 'stanford_bunny.obj', keeps: ([, y]) => y > 0.042 && y < 0.11 },
  trunk: { file: 'pine_tree.laz', keeps: ([, , z]) => z > 1 && z < 5 },
};

/** One of the real scans, cropped to its tube and then moved, as a file in `folder`. */
export async function writeRealTube(name, folder, move = (point) => point) {
  const { file, keeps = () => true } = REAL_TUBES[name];
  const { readScan } = await import('../../src/formats/scans/read-scan');
  const { cloud } = await readScan(realFile('scans', file), {}, { parallel: serial, progress: () => {} });
  const points = Array.from({ length: cloud.count }, (_, i) =>
    cloud.origin.map((at, k) => at + cloud.positions[3 * i + k]),
  );
  return writePly(join(folder, `${name}.ply`), Float64Array.from(points.filter(keeps).flatMap(move)));
}
