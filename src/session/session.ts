import { resolve } from 'node:path';
import { catalogue } from '../../nodes';
import { requireWritableFolder } from '../base/files/require-writable';
import { own } from '../base/own';
import { schemaFault } from '../base/schema-fault';
import { messageOf, UserError } from '../base/user-error';
import { describeNode } from '../engine/define-node';
import { BUILD } from '../host/build-info';
import { Engine } from '../host/engine';
import { openGraph, pathsOf, saveGraph } from '../host/graph-files';
import { bundledGraphs, graphForScans } from './choose-graph';
import { runEditorBatch } from './editor-batch';
import { EditorRun } from './editor-run';
import { exportFolder, isUploaded, keepUploads, listFolder, type Places } from './folders';
import { Previewer } from './previewer';
import { REQUESTS, requestSchema } from './protocol';
import type { Arguments, Launch, Message, Replies, RequestName, Update } from './protocol';
import { UserStore } from './user-store';

export interface SessionOptions extends Places {
  readonly launch: Launch;
  readonly threads?: number;
  /** Where preferences and unsaved work are kept. */
  readonly storeFolder?: string;
}

type Handlers = {
  readonly [Name in RequestName]: (
    args: Arguments<Name>,
    tell: (update: Update<Name>) => void,
  ) => Replies[Name] | Promise<Replies[Name]>;
};

/** The engine's side of one editor. Give it each message that arrives; it answers through `send`. */
export function startSession(options: SessionOptions, send: (message: Message) => void): (data: unknown) => void {
  const handlers = createHandlers(options);
  const answer = async (id: number, name: RequestName, args: unknown): Promise<void> => {
    try {
      const parsed = own(REQUESTS, name)?.safeParse(args);
      if (!parsed) throw new UserError(`The engine knows no request "${name}". Reload the editor.`);
      if (!parsed.success) throw new UserError(`The request "${name}" is not valid: ${schemaFault(parsed.error)}.`);
      const handle = handlers[name] as (args: unknown, tell: (update: unknown) => void) => unknown;
      send({ id, kind: 'reply', value: await handle(parsed.data, (value) => send({ id, kind: 'update', value })) });
    } catch (error) {
      const isCancelled = (error as Error | undefined)?.name === 'AbortError';
      send(isCancelled ? { id, kind: 'cancelled' } : { id, kind: 'error', message: messageOf(error) });
    }
  };
  return (data) => {
    const { data: request } = requestSchema.safeParse(data);
    if (request) void answer(request.id, request.name as RequestName, request.args);
  };
}

function createHandlers(options: SessionOptions): Handlers {
  const engine = new Engine({ cache: 'memory', threads: options.threads });
  const store = new UserStore(options.storeFolder);
  const previewer = new Previewer(engine.pool);
  const jobs = { run: new AbortController(), suggest: new AbortController(), export: new AbortController() };
  const begin = (job: keyof typeof jobs): AbortSignal => {
    jobs[job].abort();
    return (jobs[job] = new AbortController()).signal;
  };
  // Apart from the other jobs, since cancelling a run should not stop it.
  let batch = new AbortController();
  let latest: EditorRun | undefined;

  return {
    start: async () => ({
      version: BUILD.version,
      nodes: [...catalogue.values()].map(describeNode),
      bundled: await bundledGraphs(),
      scanEndings: (await import('../formats/scans/formats')).SCAN_ENDINGS,
      launch: options.launch,
      folder: options.folder,
      drafts: await store.orphanedDrafts(),
      ...(await store.begin()),
    }),
    recent: () => store.recent(),
    remember: (preferences) => store.remember(preferences),
    draft: ({ id, opened }) => store.keepDraft(id, opened),
    list: ({ folder }) => listFolder(resolve(options.folder, folder)),
    async open({ source }) {
      const opened = await openGraph(source);
      if (!opened.path || isUploaded(opened.path, options)) return { name: opened.name, graph: opened.graph };
      await store.addRecent([opened.path]);
      return opened;
    },
    async save({ path, graph }) {
      const target = resolve(options.folder, path);
      await saveGraph(target, await keepUploads(graph, target, options));
      await store.addRecent([target]);
      return openGraph(target);
    },
    suggest: ({ scans }) => graphForScans(engine, scans, begin('suggest')),
    async run(opened, tell) {
      const earlier = latest ? pathsOf(latest.graph) : [];
      latest = new EditorRun(opened);
      void store.addRecent(
        pathsOf(opened.graph).filter((path) => !earlier.includes(path) && !isUploaded(path, options)),
      );
      return latest.start(engine, begin('run'), tell);
    },
    cancel: () => Object.values(jobs).forEach((job) => job.abort()),
    preview: (request) => latest && previewer.preview(latest, request),
    exportFolder: (opened) => exportFolder(opened, options),
    batch(request, tell) {
      batch.abort();
      batch = new AbortController();
      return runEditorBatch(request, options.folder, batch.signal, tell);
    },
    stopBatch: () => batch.abort(),
    async export({ folder }) {
      const record = latest?.record;
      if (!record) throw new UserError('There is no finished run to export. Run the graph first.');
      const target = resolve(options.folder, folder);
      await requireWritableFolder(target);
      return engine.write(record, target, begin('export'));
    },
  };
}
