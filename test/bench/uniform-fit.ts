import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { python } from './timing';

/** Points sorted by cell, sparse normal equations and a banded Cholesky factor, for all channels together. */
const SOURCE = `
import json, sys, time
import numpy as np
from scipy import sparse
from scipy.linalg import solveh_banded

data = np.fromfile(sys.argv[1]).reshape(-1, 2 + int(sys.argv[4]))
across, down = int(sys.argv[2]), int(sys.argv[3])

def basis(t, controls):
    t = t * (controls - 3)
    cell = np.minimum(t.astype(np.int32), controls - 4)
    s = t - cell
    r = 1 - s
    return cell, np.stack([r * r * r, 4 + s * s * (3 * s - 6), 4 + r * r * (3 * r - 6), s * s * s], 1) / 6

def fit():
    (i, bu), (j, bv) = basis(data[:, 0], across), basis(data[:, 1], down)
    order = np.argsort(i * down + j, kind='stable')
    values = (bu[order, :, None] * bv[order, None, :]).ravel()
    near = (np.arange(4)[:, None] * down + np.arange(4)).ravel().astype(np.int32)
    columns = ((i * down + j)[order, None] + near).ravel()
    design = sparse.csr_matrix((values, columns, np.arange(0, len(values) + 1, 16)), (len(data), across * down))
    normal = sparse.tril(design.T @ design).tocoo()
    band = np.zeros((3 * down + 4, across * down))
    band[normal.row - normal.col, normal.col] = normal.data
    band[0] += 1e-9
    points = data[order, 2:]
    return design, solveh_banded(band, design.T @ points, lower=True), points

times = []
for _ in range(9):
    started = time.perf_counter()
    design, controls, points = fit()
    times.append(time.perf_counter() - started)
squares = ((design @ controls - points) ** 2).sum(1)
print(json.dumps({'seconds': sorted(times)[4], 'rms': float(np.sqrt(squares.mean()))}))
`;

/** Each row of `data` is u and v, from 0 to 1, and then the channels. Undefined where scipy is absent. */
export function scipyFit(data, channels, controls, folder) {
  const path = join(folder, 'samples.bin');
  writeFileSync(path, data);
  return python(SOURCE, path, ...[...controls, channels].map(String));
}

/** scipy's uniform B-spline over an organized scan's raster, with about this many control points. */
export function scipyUniformFit({ count, positions, grid: { width, height, cells } }, controlPoints, folder) {
  const data = new Float64Array(5 * count);
  for (let i = 0; i < count; i++) {
    const place = [(cells[i] % width) / (width - 1), Math.floor(cells[i] / width) / (height - 1)];
    data.set([...place, ...positions.subarray(3 * i, 3 * i + 3)], 5 * i);
  }
  const across = Math.round(Math.sqrt((controlPoints * width) / height));
  return scipyFit(data, 3, [across, Math.round(controlPoints / across)], folder);
}
