import type { Georeference, LengthUnit } from '../../../geometry/points/point-cloud';
import { georeferenceOf, unitOfSize } from './units';

interface WktNode {
  readonly keyword: string;
  readonly values: string[];
  readonly children: WktNode[];
}

const GEOGRAPHIC = /^GEOG(CS|CRS|RAPHICCRS)$/;
const HORIZONTAL =
  /^(PROJ(CS|CRS|ECTEDCRS)|GEO[GC]CS|GEOG(CRS|RAPHICCRS)|GEOD(CRS|ETICCRS)|LOCAL_CS|ENG(INEERING)?CRS)$/;
const VERTICAL = /^VERT(_?CS|CRS|ICALCRS)$/;

/** The name, code and units in a well-known text of version 1 or 2. */
export function georeferenceFromWkt(wkt: string): Georeference {
  const nodes = parseNodes(wkt);
  const horizontal = nodes.find((node) => HORIZONTAL.test(node.keyword));
  if (!horizontal) return {};
  const vertical = nodes.find((node) => VERTICAL.test(node.keyword));
  const isAngular =
    GEOGRAPHIC.test(horizontal.keyword) || /ellipsoidal/i.test(child(horizontal, /^CS$/)?.values[0] ?? '');
  const [authority, code] = child(horizontal, /^(AUTHORITY|ID)$/)?.values ?? [];
  return georeferenceOf({
    unit: isAngular ? 'degree' : lengthUnit(horizontal),
    verticalUnit: vertical && lengthUnit(vertical),
    crs: {
      name: nodes[0].values[0] ?? horizontal.values[0],
      epsg: /^epsg$/i.test(authority) ? Number(code) : undefined,
      wkt,
    },
  });
}

/** All nodes, each before its children. */
function parseNodes(wkt: string): WktNode[] {
  const nodes: WktNode[] = [];
  const open: WktNode[] = [];
  for (const [, text, word, opens, closes] of wkt.matchAll(/"([^"]*)"|([\w.+-]+)(\s*[[(])?|([\])])/g)) {
    if (closes) open.pop();
    else if (opens) {
      const node = { keyword: word.toUpperCase(), values: [], children: [] };
      open.at(-1)?.children.push(node);
      open.push(node);
      nodes.push(node);
    } else open.at(-1)?.values.push(text ?? word);
  }
  return nodes;
}

function child(node: WktNode | undefined, keyword: RegExp): WktNode | undefined {
  return node?.children.find((it) => keyword.test(it.keyword));
}

function lengthUnit(system: WktNode): LengthUnit | undefined {
  const unit = child(system, /^(LENGTH)?UNIT$/) ?? child(child(system, /^AXIS$/), /^(LENGTH)?UNIT$/);
  if (!unit) return undefined;
  const [name, metres] = unit.values;
  // Some writers name the survey foot and give it a size of 1.
  return /survey.f(oo|ee)t|foot_us|ftus/i.test(name) ? 'us-ft' : unitOfSize(Number(metres));
}
