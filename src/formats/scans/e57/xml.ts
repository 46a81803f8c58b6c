import { damaged } from '../common/faults';

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const TOKEN =
  /<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<[?!][^<>]*>|<(\/?)([^\s<>/]+)((?:"[^"]*"|'[^']*'|[^<>"'])*)>|([^<]+)/gsy;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The root of the plain XML that E57 allows: no document type, and so no entities of its own. */
export function parseXml(xml: string): XmlElement {
  const document: XmlElement = { name: '', attributes: new Map(), children: [], text: '' };
  const open = [document];
  const fault = damaged('the XML that lists its scans is not well formed');
  for (const [, literal, closes, name, rest, text] of xml.matchAll(TOKEN)) {
    const parent = open[open.length - 1];
    if (closes) {
      if (open.pop()?.name !== name) throw fault;
    } else if (name) {
      const pairs = Array.from(rest.matchAll(/([\w:.-]+)\s*=\s*(["'])(.*?)\2/gs), (it) => [it[1], it[3]] as const);
      const element = { name, attributes: new Map(pairs), children: [], text: '' };
      parent.children.push(element);
      if (!rest.endsWith('/')) open.push(element);
    } else parent.text += literal ?? text?.replace(/&(lt|gt|amp|quot|apos);/g, (_, key: string) => ENTITIES[key]) ?? '';
  }
  if (open.length > 1 || document.children.length === 0) throw fault;
  return document.children[0];
}

export function childAt(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => parent?.children.find((child) => child.name === name), element);
}
