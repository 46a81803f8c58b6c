import * as z from 'zod/mini';
import type { Row } from '../batch/task';
import type { NodeDescription } from '../engine/define-node';
import { toGraph, type Graph } from '../engine/graph/graph-file';
import type { Layer } from '../engine/preview';
import type { Report } from '../engine/run/report';
import type { Written } from '../engine/run/write-outputs';
import type { OpenGraph } from '../host/graph-files';

export type { OpenGraph };

const path = z.string().check(z.minLength(1), z.regex(/^[^\0]*$/));
const graph = z.pipe(
  z.custom<Graph>(),
  z.transform((given) => toGraph(given, 'The graph')),
);
const share = z.number().check(z.gte(0), z.lte(1));
const draftId = z.string().check(z.regex(/^[\w-]{1,64}$/));

export const openGraphSchema = z.object({ name: z.string(), graph, path: z.optional(path) });

export const preferencesSchema = z.object({
  theme: z.catch(z.enum(['system', 'light', 'dark']), 'system'),
  live: z.catch(z.boolean(), true),
  show: z.catch(z.enum(['graph', 'both', 'view']), 'both'),
  graphShare: z.catch(share, 0.56),
  viewShare: z.catch(share, 0.63),
});
export type Preferences = z.output<typeof preferencesSchema>;

/** What the editor may ask. To add a request: its schema here, its reply below, and its handler in session.ts. */
export const REQUESTS = {
  start: z.object({}),
  recent: z.object({}),
  remember: preferencesSchema,
  /** Keeps unsaved work against a crash; without `opened`, forgets it. */
  draft: z.object({ id: draftId, opened: z.optional(openGraphSchema) }),
  list: z.object({ folder: path }),
  open: z.object({ source: path }),
  save: z.object({ path, graph }),
  suggest: z.object({ scans: z.array(path).check(z.minLength(1)) }),
  /** Drops the run before it. */
  run: openGraphSchema,
  cancel: z.object({}),
  /** Without `node`, the result so far. The layers of `known` parts are not sent again. */
  preview: z.object({ node: z.optional(z.string()), step: z.optional(z.int()), known: z.array(z.string()) }),
  exportFolder: openGraphSchema,
  /** Writes the last finished run's files. */
  export: z.object({ folder: path }),
  batch: z.object({
    opened: openGraphSchema,
    scans: path,
    out: path,
    against: z.optional(z.enum(['first', 'previous'])),
  }),
  stopBatch: z.object({}),
};

export interface Replies {
  start: Start;
  recent: readonly string[];
  remember: void;
  draft: void;
  list: Listing;
  open: OpenGraph;
  save: OpenGraph;
  suggest: { readonly opened: OpenGraph; readonly reason: string };
  run: RunResult;
  cancel: void;
  preview: Preview | undefined;
  exportFolder: string;
  export: Written;
  /** The path of its overview. */
  batch: string;
  stopBatch: void;
}

export type RequestName = keyof typeof REQUESTS;
export type Arguments<Name extends RequestName> = z.output<(typeof REQUESTS)[Name]>;

export const requestSchema = z.object({ id: z.int(), name: z.string(), args: z.unknown() });
export type Request = z.output<typeof requestSchema>;

/** What a request tells before its reply. */
export interface Updates {
  run: Statuses;
  batch: readonly Row[];
}
export type Update<Name extends RequestName> = Name extends keyof Updates ? Updates[Name] : never;

export type Message = { readonly id: number } & (
  | { readonly kind: 'reply'; readonly value: unknown }
  | { readonly kind: 'update'; readonly value: unknown }
  | { readonly kind: 'error'; readonly message: string }
  | { readonly kind: 'cancelled' }
);

export interface Start {
  readonly version: string;
  readonly nodes: readonly NodeDescription[];
  readonly bundled: readonly OpenGraph[];
  readonly scanEndings: readonly string[];
  readonly preferences: Preferences;
  readonly isFirst: boolean;
  readonly launch: Launch;
  /** Where file dialogs begin. */
  readonly folder: string;
  /** Unsaved work of editors that are no longer running, newest first. */
  readonly drafts: readonly Draft[];
}

/** What the command line named. */
export interface Launch {
  readonly graph?: string;
  readonly scans: readonly string[];
}

export interface Draft {
  readonly id: string;
  readonly opened: OpenGraph;
}

export interface Listing {
  readonly folder: string;
  readonly parent: string;
  readonly entries: readonly { readonly name: string; readonly isFolder: boolean; readonly bytes: number }[];
}

export interface NodeStatus {
  readonly state: 'waiting' | 'running' | 'done' | 'failed' | 'skipped';
  readonly share?: number;
  /** What computing it took over all its rounds, even if it has since come from the cache. */
  readonly ms: number;
  readonly cached: boolean;
  /** Its one-line result, or its error. */
  readonly text?: string;
  readonly warnings: readonly string[];
}

/** By node id. Nodes that cannot run are absent. */
export type Statuses = readonly (readonly [id: string, status: NodeStatus])[];

export interface RunResult {
  readonly statuses: Statuses;
  readonly report: Report;
  readonly ms: number;
}

export interface Preview {
  readonly node: string;
  readonly parts: readonly PreviewPart[];
  /** The rounds that led to this result. */
  readonly steps: readonly Step[];
  /** Equal for previews of the same scans. */
  readonly subject: string;
  /** Why something is not shown. */
  readonly remark?: string;
}

export interface PreviewPart {
  readonly key: string;
  /** The scan upstream, shown for reference. */
  readonly isScan: boolean;
  readonly layers?: readonly Layer[];
}

export interface Step {
  readonly rounds: readonly number[];
  /** Its place in the report's iterations, if that round was measured. */
  readonly row?: number;
}
