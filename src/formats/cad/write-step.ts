import { endsOf, poleVertices, shellsOf, type Brep, type Side } from '../../geometry/export/brep';
import { METRES_PER_UNIT, type LengthUnit } from '../../geometry/points/point-cloud';
import { add } from '../../geometry/vector';
import { precisionOf, real, type CadModel } from './cad-model';
import { list, StepEntities, stepString } from './step-entities';

const PREFIXES: Partial<Record<LengthUnit, string>> = {
  um: '.MICRO.',
  mm: '.MILLI.',
  cm: '.CENTI.',
  m: '$',
  km: '.KILO.',
};
const UNIT_NAMES: Partial<Record<LengthUnit, string>> = { in: 'INCH', ft: 'FOOT', 'us-ft': 'US SURVEY FOOT' };

/** STEP AP214: one product, whose shape is a surface model for each shell. */
export function* stepText(model: CadModel, now = new Date()): Generator<string> {
  const name = stepString(model.name);
  yield (
    `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((${stepString(model.description)}),'2;1');\n` +
    `FILE_NAME(${name},'${now.toISOString().slice(0, 19)}',(''),(''),'Knotwork','Knotwork','');\n` +
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
  );
  const file = new StepEntities();
  const context = addContext(file, model);
  const lineOf = parameterLines(file);
  const items = [file.add(`AXIS2_PLACEMENT_3D('',${file.point([0, 0, 0])},$,$)`)];
  for (const brep of model.breps) {
    const faces = yield* addFaces(file, brep, lineOf);
    for (const shell of shellsOf(brep)) {
      const open = file.add(`OPEN_SHELL('',${list(shell.map((face) => faces[face]))})`);
      items.push(file.add(`SHELL_BASED_SURFACE_MODEL('',(${open}))`));
    }
  }
  addProduct(file, name, file.add(`MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',${list(items)},${context})`));
  yield* file.take(0);
  yield 'ENDSEC;\nEND-ISO-10303-21;\n';
}

function* addFaces(file: StepEntities, brep: Brep, lineOf: (side: Side) => string): Generator<string, string[]> {
  const { origin, faces, edges } = brep;
  const surfaces: string[] = [];
  for (const { patch, isClosed } of faces) surfaces.push(yield* file.surface(patch, origin, isClosed));
  const inParameters = (side: Side): string => file.add(`PCURVE('',${surfaces[side.face]},${lineOf(side)})`);
  const vertices = brep.vertices.map((point) => file.add(`VERTEX_POINT('',${file.point(add(origin, point))})`));
  const written: string[] = [];
  const standIns = poleVertices(brep);
  for (const [index, { curve, start, end, sides, isPoint }] of edges.entries()) {
    if (isPoint) continue;
    const isSeam = sides.length === 2 && sides[0].face === sides[1].face;
    const forwardFirst = [...sides].sort((a, b) => Number(a.from > a.to) - Number(b.from > b.to));
    const geometry = `${file.curve(curve, origin, start === end)},${list(forwardFirst.map(inParameters))}`;
    const path = file.add(`${isSeam ? 'SEAM' : 'SURFACE'}_CURVE('',${geometry},.CURVE_3D.)`);
    written[index] = file.add(`EDGE_CURVE('',${vertices[standIns[start]]},${vertices[standIns[end]]},${path},.T.)`);
    yield* file.take();
  }
  return faces.map(({ loops }, face) => {
    const bounds = loops.map((loop, index) => {
      const uses = loop
        .filter(({ edge }) => !edges[edge].isPoint)
        .map(({ edge, from, to }) => file.add(`ORIENTED_EDGE('',*,*,${written[edge]},${from < to ? '.T.' : '.F.'})`));
      const path =
        uses.length > 0 ? `EDGE_LOOP('',${list(uses)})` : `VERTEX_LOOP('',${vertices[edges[loop[0].edge].start]})`;
      return file.add(`${index === 0 ? 'FACE_OUTER_BOUND' : 'FACE_BOUND'}('',${file.add(path)},.T.)`);
    });
    return file.add(`ADVANCED_FACE('',${list(bounds)},${surfaces[face]},.T.)`);
  });
}

/** Gives the line in a surface's parameters that a side runs along. On an endless one, readers mistake its ends at a fold. */
function parameterLines(file: StepEntities): (side: Side) => string {
  const plane = file.add(
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('','2D'))",
  );
  const points = new Map<number, Map<number, string>>();
  const pointAt = ([u, v]: [number, number]): string => {
    const column = points.get(u) ?? new Map<number, string>();
    const point = column.get(v) ?? file.point([u, v]);
    points.set(u, column.set(v, point));
    return point;
  };
  return (side) => {
    const [from, to] = [Math.min(side.from, side.to), Math.max(side.from, side.to)];
    const ends = endsOf({ ...side, from, to }).map(pointAt);
    const line = file.add(
      `B_SPLINE_CURVE_WITH_KNOTS('',1,${list(ends)},.POLYLINE_FORM.,.F.,.F.,(2,2),(${real(from)},${real(to)}),.UNSPECIFIED.)`,
    );
    return file.add(`DEFINITIONAL_REPRESENTATION('',(${line}),${plane})`);
  };
}

function addContext(file: StepEntities, model: CadModel): string {
  const length = addLengthUnit(file, model.unit);
  const angle = file.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
  const solidAngle = file.add('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
  const resolution = `LENGTH_MEASURE(${real(precisionOf(model).resolution)})`;
  const uncertainty = file.add(`UNCERTAINTY_MEASURE_WITH_UNIT(${resolution},${length},'distance_accuracy_value','')`);
  return file.add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainty}))\n` +
      `GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle},${solidAngle}))REPRESENTATION_CONTEXT('','3D'))`,
  );
}

function addLengthUnit(file: StepEntities, unit: LengthUnit): string {
  if (PREFIXES[unit]) return file.add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${PREFIXES[unit]},.METRE.))`);
  const millimetres = real(Number((1000 * METRES_PER_UNIT[unit]).toPrecision(15)));
  const size = file.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${millimetres}),${addLengthUnit(file, 'mm')})`);
  const dimension = file.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
  return file.add(`(CONVERSION_BASED_UNIT('${UNIT_NAMES[unit]}',${size})LENGTH_UNIT()NAMED_UNIT(${dimension}))`);
}

function addProduct(file: StepEntities, name: string, shape: string): void {
  const application = file.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  file.add(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${application})`);
  const discipline = file.add(`PRODUCT_CONTEXT('',${application},'mechanical')`);
  const product = file.add(`PRODUCT(${name},${name},'',(${discipline}))`);
  file.add(`PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(${product}))`);
  const formation = file.add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const stage = file.add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = file.add(`PRODUCT_DEFINITION('design','',${formation},${stage})`);
  file.add(`SHAPE_DEFINITION_REPRESENTATION(${file.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
}
