import * as z from 'zod/mini';
import { schemaFault } from '../../base/schema-fault';
import { checkStoredFormat, parseStoredJson, readableJson } from '../../base/stored-json';
import { UserError } from '../../base/user-error';

export const GRAPH_FORMAT = { format: 'knotwork-graph', version: 1 } as const;

export const NAME_PATTERN = /^[\p{L}\p{N}_-]+$/u;
const name = z.string().check(z.regex(NAME_PATTERN, 'should be letters, digits, - and _ only'));
const address = z.string().check(z.regex(/^[^.]+\.[^.]+$/, 'should be a node id, a dot and a name'));
const pair = z.tuple([z.number(), z.number()]);

// Objects are loose, so that what a later release added is saved back unchanged.
const nodeSchema = z.looseObject({
  id: name,
  type: z.string(),
  /** Of the node's type. Absent: 1. */
  version: z.optional(z.int()),
  title: z.optional(z.string()),
  /** Only those that differ from the default need be here. */
  params: z._default(z.record(z.string(), z.unknown()), () => ({})),
  position: z._default(pair, (): [number, number] => [0, 0]),
  /** Each output then hands on the first input of its type. */
  bypassed: z.optional(z.boolean()),
});

const linkSchema = z.looseObject({ from: address, to: address });

/** A setting is another name for node parameters, which hold its value. */
const settingSchema = z.looseObject({
  targets: z.array(address).check(z.minLength(1, 'should name at least one parameter')),
  help: z.optional(z.string()),
});

const noteSchema = z.looseObject({ text: z.string(), position: pair, size: pair });
const groupSchema = z.looseObject({ title: z.string(), nodes: z.array(z.string()) });

const graphSchema = z.looseObject({
  format: z.literal(GRAPH_FORMAT.format),
  version: z.literal(GRAPH_FORMAT.version, 'should be 1'),
  title: z.optional(z.string()),
  description: z.optional(z.string()),
  settings: z._default(z.record(name, settingSchema), () => ({})),
  nodes: z.array(nodeSchema),
  links: z._default(z.array(linkSchema), () => []),
  groups: z.optional(z.array(groupSchema)),
  notes: z.optional(z.array(noteSchema)),
});

export type Graph = z.output<typeof graphSchema>;
export type GraphNode = Graph['nodes'][number];
export type Link = Graph['links'][number];

/** Checks the file's shape only: a graph with unknown nodes or bad links still opens. See `checkGraph`. */
export function parseGraph(text: string, fileName: string): Graph {
  return toGraph(parseStoredJson(text, fileName, GRAPH_FORMAT), fileName);
}

export function toGraph(data: unknown, fileName: string): Graph {
  const parsed = graphSchema.safeParse(checkStoredFormat(data, fileName, GRAPH_FORMAT));
  if (parsed.success) return parsed.data;
  throw new UserError(`${fileName} is not a valid graph: ${schemaFault(parsed.error)}. Mend it in a text editor.`);
}

/** Parsing puts the fields in the schema's order, so the same graph always gives the same text. */
export function graphText(graph: Graph): string {
  return readableJson(toGraph(graph, 'The graph'));
}

/** `level.surface` as the node's id and the port's or parameter's name. */
export function splitAddress(text: string): [node: string, name: string] {
  const dot = text.indexOf('.');
  return [text.slice(0, dot), text.slice(dot + 1)];
}
