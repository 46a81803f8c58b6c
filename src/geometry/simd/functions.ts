/** What assembly/index.ts exports. Each takes pointers and numbers, as its source there describes. */
export type SimdFunctions = Readonly<Record<Name, (...args: number[]) => number>>;

type Name =
  | 'firstFreeByte'
  | ('planeKeys' | 'spaceKeys' | 'countBuckets' | 'sortKeys' | 'gatherPoints' | 'writeBoxes' | 'pointMoments')
  | ('useTile' | 'latticeResiduals' | 'sumResiduals' | 'addProposals' | 'nearestToCorners')
  | ('spreadCells' | 'fitQuadratic' | 'addPlaceMoments' | 'addValueMoments')
  | ('useElements' | 'useMatrix' | 'sortEntries' | 'listHomes' | 'findColumns')
  | ('startAssembly' | 'addElements' | 'addRidge')
  | ('multiplyMatrix' | 'factorRows' | 'applyFactor' | 'innerProduct' | 'combine')
  | ('textBlock' | 'countLines' | 'parseRows' | 'nextRow');
