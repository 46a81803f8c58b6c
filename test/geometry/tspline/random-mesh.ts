import { refineMesh } from '../../../src/geometry/tspline/mesh/refine';
import { cellAtPlace, cellsOf, startingMesh } from '../../../src/geometry/tspline/mesh/t-mesh';

/** Some cells anywhere, and the one at a spot that is refined again and again. */
export function randomMesh(
  random,
  rounds = 7,
  from = startingMesh(...[0, 1].map(() => 1 + ((4 * random.uniform()) | 0))),
) {
  const spot = [random.uniform(), random.uniform()];
  let mesh = from;
  for (let round = 0; round < rounds; round++) {
    mesh = refineMesh(mesh, [cellAtPlace(mesh, ...spot), ...cellsOf(mesh).filter(() => random.uniform() < 0.04)]);
  }
  return mesh;
}
