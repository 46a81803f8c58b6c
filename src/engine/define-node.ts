import type { FileContent } from '../base/files/write-atomically';
import type { Parallel } from '../base/parallel';
import type { Params, ParamValues } from './param';
import type { PortDescription, Ports, PortValues } from './port';
import type { InputNote } from './run/events';
import type { Figure, Indicators, Report, ReportSections } from './run/report';

/** What a node tells through this is cached with its result, so none of it may name a file. */
export interface NodeContext {
  readonly parallel: Parallel;
  /** 0 to 1. Without it, the progress of the kernel that is running is shown. */
  readonly progress: (share: number) => void;
  /** Inside a loop, only the last round's warnings reach the report. */
  readonly warn: (text: string) => void;
  /** The result in one short line. */
  readonly summarize: (text: string) => void;
  /** Adds top-level sections to report.json. */
  readonly report: (sections: ReportSections) => void;
  /** Adds a row to the report's table of iterations. */
  readonly iteration: (indicators: Indicators) => void;
  /** Adds a map to report.html. */
  readonly figure: (figure: Figure) => void;
  /** Tells the report of the scan that this node read; or generated, and then it needs a name. */
  readonly input: (scan: InputNote) => void;
}

export interface WriteContext {
  readonly parallel: Parallel;
  readonly warn: (text: string) => void;
  /** Of the whole run. */
  readonly report: Report;
  readonly figures: readonly Figure[];
}

export interface OutputFile {
  /** A plain name, with no folder. */
  readonly name: string;
  readonly content: FileContent;
}

interface Heading {
  /** `family/name` */
  readonly type: string;
  /** Raise it when a saved node of the old version would mean something else. */
  readonly version: number;
  readonly title: string;
  readonly help: string;
  /** The scheduler itself runs the two ends of a loop. A `report` node writes after all the others. */
  readonly role?: 'repeat-start' | 'repeat-end' | 'report';
}

export interface NodeDefinition<
  I extends Ports = Ports,
  O extends Ports = Ports,
  P extends Params = Params,
> extends Heading {
  readonly inputs: I;
  readonly outputs: O;
  readonly params: P;
  run(inputs: PortValues<I>, params: ParamValues<P>, context: NodeContext): PortValues<O> | Promise<PortValues<O>>;
  /** Files are made only when the user asks, after the run: by `knotwork run`, or by Export in the editor. */
  write?(inputs: PortValues<I>, params: ParamValues<P>, context: WriteContext): OutputFile[] | Promise<OutputFile[]>;
}

export function defineNode<I extends Ports, O extends Ports, P extends Params>(
  definition: NodeDefinition<I, O, P>,
): NodeDefinition<I, O, P> {
  return definition;
}

/** All that is known of a node without running it, as plain data. */
export interface NodeDescription extends Heading {
  readonly inputs: Readonly<Record<string, PortDescription>>;
  readonly outputs: Readonly<Record<string, PortDescription>>;
  readonly params: Params;
  readonly writes?: boolean;
}

/** Nodes by type. */
export type Catalogue<Node extends NodeDescription = NodeDescription> = ReadonlyMap<string, Node>;

export function describeNode(node: NodeDefinition): NodeDescription {
  const { type, version, title, help, role, params } = node;
  const plain = (ports: Ports): Record<string, PortDescription> =>
    Object.fromEntries(
      Object.entries(ports).map(([name, { type, colour, list, optional }]) => [name, { type, colour, list, optional }]),
    );
  const [inputs, outputs] = [plain(node.inputs), plain(node.outputs)];
  return { type, version, title, help, role, inputs, outputs, params, writes: node.write !== undefined };
}
