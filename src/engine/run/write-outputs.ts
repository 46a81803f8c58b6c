import { extname, join } from 'node:path';
import { writeAtomically } from '../../base/files/write-atomically';
import type { Parallel } from '../../base/parallel';
import { readableJson } from '../../base/stored-json';
import { messageOf, UserError } from '../../base/user-error';
import type { Catalogue, NodeDefinition, OutputFile } from '../define-node';
import { problemText } from '../graph/check-graph';
import { paramsInForce } from '../graph/settings';
import { mapLists } from './map-lists';
import type { Report } from './report';
import type { RunRecord } from './run-record';

export interface Written {
  /** With the warnings and errors of writing. */
  readonly report: Report;
  readonly files: readonly string[];
}

export interface Destination {
  readonly folder: string;
  readonly parallel: Parallel;
  readonly signal?: AbortSignal;
  /** Files that must not be replaced. */
  readonly isInput?: (path: string) => Promise<boolean>;
}

const REPORT_FILE = 'report.json';

/**
 * Writes what a finished run's writers make, then report.json. A failing writer stops no other.
 * A run that failed with nothing to write leaves the folder as it was.
 */
export async function writeOutputs(
  record: RunRecord,
  catalogue: Catalogue<NodeDefinition>,
  { folder, parallel, signal, isInput }: Destination,
): Promise<Written> {
  let report = record.report();
  const files: string[] = [];
  const taken = new Set([REPORT_FILE]);
  const warn = (text: string): void => {
    report = { ...report, warnings: [...new Set([...report.warnings, text])] };
  };
  const save = async ({ name, content }: OutputFile): Promise<void> => {
    const path = join(folder, name);
    if (await isInput?.(path))
      throw new UserError(`Writing ${path} would replace an input. Choose another name or folder.`);
    await writeAtomically(path, content, { signal });
    files.push(path);
  };
  const writesLast = (type: string): number => Number(catalogue.get(type)?.role === 'report');
  for (const node of [...record.graph.nodes].sort((a, b) => writesLast(a.type) - writesLast(b.type))) {
    const [definition, result] = [catalogue.get(node.type), record.result(node.id)];
    if (!definition?.write || !result || node.bypassed) continue;
    try {
      const { calls } = mapLists(definition.inputs, result.inputs);
      for (const [index, inputs] of calls.entries()) {
        const context = { parallel, warn, report, figures: record.figures() };
        for (const { name, content } of await definition.write(inputs, paramsInForce(node, definition), context)) {
          await save({ name: claim(calls.length > 1 ? numbered(name, index + 1) : name, taken), content });
        }
      }
    } catch (error) {
      signal?.throwIfAborted();
      report = { ...report, errors: [...report.errors, problemText({ node: node.id, message: messageOf(error) })] };
    }
  }
  if (report.errors.length === 0 || files.length > 0) await save({ name: REPORT_FILE, content: readableJson(report) });
  return { report, files };
}

function numbered(name: string, number: number): string {
  const ending = extname(name);
  return `${name.slice(0, name.length - ending.length)}-${number}${ending}`;
}

/** A graph may come from someone else, so it cannot write outside the folder that the user chose. */
function claim(name: string, taken: Set<string>): string {
  if (/^\.|[\\/:]|\p{Cc}/u.test(name)) {
    throw new UserError(
      `${JSON.stringify(name)} is not a plain file name. Give a name without folders or a leading dot.`,
    );
  }
  if (taken.has(name.toLowerCase()))
    throw new UserError(`Another node writes ${name} too. Give this one another name.`);
  taken.add(name.toLowerCase());
  return name;
}
