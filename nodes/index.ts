import type { Catalogue, NodeDefinition } from '../src/engine/define-node';
import { axisNode } from './cylinder/axis';
import { baseSurfaceNode } from './cylinder/base-surface';
import { checkTubeNode } from './cylinder/check';
import { hiddenPointRemovalNode } from './cylinder/hidden-point-removal';
import { layerCurvesNode } from './cylinder/layer-curves';
import { tubeLeastSquaresNode } from './cylinder/least-squares';
import { mergeLayersNode } from './cylinder/merge-layers';
import { parameterizeTubeNode } from './cylinder/parameterize';
import { projectCurvesNode } from './cylinder/project-curves';
import { refineAndRelaxNode } from './cylinder/refine';
import { unrollNode } from './cylinder/unroll';
import { virtualTurntableNode } from './cylinder/virtual-turntable';
import { writeCurvesNode } from './export/curves';
import { writeMapNode } from './export/map';
import { writeReportNode } from './export/report';
import { writeSurfaceNode } from './export/surface';
import { bezierSplitNode } from './fastfit/bezier-split';
import { knotInferenceNode } from './fastfit/knot-inference';
import { measureFitsNode } from './fastfit/measure';
import { parameterizeNode } from './fastfit/parameterize';
import { segmentNode } from './fastfit/segment';
import { solveNode } from './fastfit/solve';
import { splitAgainNode } from './fastfit/split-again';
import { writePictureNode } from './fastfit/write-picture';
import { repeatEndNode } from './flow/repeat-end';
import { repeatStartNode } from './flow/repeat-start';
import { areaVolumeNode } from './inspect/area-volume';
import { compareNode } from './inspect/compare';
import { contoursNode } from './inspect/contours';
import { crossSectionNode } from './inspect/cross-section';
import { deviationNode } from './inspect/deviation';
import { measureNode } from './inspect/measure';
import { readSurfaceNode } from './inspect/read-surface';
import { slopeCurvatureNode } from './inspect/slope-curvature';
import { controlAdjustmentNode } from './mba/control-adjustment';
import { gridGenerationNode } from './mba/grid-generation';
import { levelNode } from './mba/level';
import { planeNode } from './mba/plane';
import { directedProjectionNode } from './projection/directed';
import { alignNode } from './scan/align';
import { cropNode } from './scan/crop';
import { estimateNode } from './scan/estimate';
import { filterClassesNode } from './scan/filter-classes';
import { fitDomainNode } from './scan/fit-domain';
import { mergeNode } from './scan/merge';
import { readScanNode } from './scan/read';
import { removeOutliersNode } from './scan/remove-outliers';
import { sampleScanNode } from './scan/sample';
import { thinNode } from './scan/thin';
import { transformNode } from './scan/transform';
import { writePointsNode } from './scan/write';
import { autoNode } from './tspline/auto';
import { commonDomainNode } from './tspline/common-domain';
import { compareScansNode } from './tspline/compare';
import { indicatorsNode } from './tspline/indicators';
import { leastSquaresNode } from './tspline/least-squares';
import { markNode } from './tspline/mark';
import { mtaStepNode } from './tspline/mta-step';
import { refineNode } from './tspline/refine';
import { startingMeshNode } from './tspline/starting-mesh';
import { uniformFitNode } from './tspline/uniform-fit';

const NODES: readonly NodeDefinition[] = [
  readScanNode,
  sampleScanNode,
  cropNode,
  filterClassesNode,
  thinNode,
  removeOutliersNode,
  transformNode,
  alignNode,
  mergeNode,
  estimateNode,
  fitDomainNode,
  writePointsNode,
  planeNode,
  levelNode,
  gridGenerationNode,
  controlAdjustmentNode,
  directedProjectionNode,
  autoNode,
  startingMeshNode,
  markNode,
  refineNode,
  leastSquaresNode,
  mtaStepNode,
  indicatorsNode,
  uniformFitNode,
  commonDomainNode,
  compareScansNode,
  parameterizeNode,
  segmentNode,
  bezierSplitNode,
  knotInferenceNode,
  solveNode,
  measureFitsNode,
  splitAgainNode,
  writePictureNode,
  axisNode,
  virtualTurntableNode,
  hiddenPointRemovalNode,
  mergeLayersNode,
  layerCurvesNode,
  projectCurvesNode,
  baseSurfaceNode,
  refineAndRelaxNode,
  parameterizeTubeNode,
  tubeLeastSquaresNode,
  checkTubeNode,
  unrollNode,
  measureNode,
  deviationNode,
  readSurfaceNode,
  compareNode,
  crossSectionNode,
  contoursNode,
  slopeCurvatureNode,
  areaVolumeNode,
  writeSurfaceNode,
  writeCurvesNode,
  writeMapNode,
  writeReportNode,
  repeatStartNode,
  repeatEndNode,
];

export const catalogue: Catalogue<NodeDefinition> = new Map(NODES.map((node) => [node.type, node]));
