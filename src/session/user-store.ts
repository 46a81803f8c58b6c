import { existsSync, readFileSync } from 'node:fs';
import { readdir, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { writeAtomically } from '../base/files/write-atomically';
import { openGraphSchema, preferencesSchema, type Draft, type OpenGraph, type Preferences } from './protocol';

const MOST_RECENT = 8;

const stateSchema = z.object({ preferences: preferencesSchema, recent: z.catch(z.array(z.string()), []) });
const draftSchema = z.object({ owner: z.int(), time: z.number(), opened: openGraphSchema });
type State = z.output<typeof stateSchema>;

export function userFolder(): string {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  const usual = join(homedir(), ...(process.platform === 'darwin' ? ['Library', 'Application Support'] : ['.config']));
  return join(XDG_CONFIG_HOME || APPDATA || usual, 'Knotwork');
}

/** Preferences, recent files and unsaved work, shared by the app and `serve`. Its troubles never stop the editor. */
export class UserStore {
  private readonly file: string;
  private readonly drafts: string;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(folder = userFolder()) {
    this.file = join(folder, 'editor.json');
    this.drafts = join(folder, 'unsaved');
  }

  async begin(): Promise<{ preferences: Preferences; isFirst: boolean }> {
    const isFirst = !existsSync(this.file);
    if (isFirst) await this.change((state) => state);
    return { preferences: (await this.state()).preferences, isFirst };
  }

  async recent(): Promise<string[]> {
    await this.queue;
    return (await this.state()).recent.filter((path) => existsSync(path));
  }

  remember(preferences: Preferences): Promise<void> {
    return this.change((state) => ({ ...state, preferences }));
  }

  async addRecent(paths: readonly string[]): Promise<void> {
    if (paths.length === 0) return;
    await this.change((state) => ({
      ...state,
      recent: [...new Set([...paths, ...state.recent])].slice(0, MOST_RECENT),
    }));
  }

  keepDraft(id: string, opened?: OpenGraph): Promise<void> {
    const path = join(this.drafts, `${id}.json`);
    const draft = { owner: process.pid, time: Date.now(), opened };
    return this.inTurn(() => (opened ? writeAtomically(path, JSON.stringify(draft)) : rm(path, { force: true })));
  }

  async orphanedDrafts(): Promise<Draft[]> {
    const names = (await readdir(this.drafts).catch(() => [])).filter((name) => name.endsWith('.json'));
    const drafts = await Promise.all(
      names.map(async (name) => {
        const draft = await readStored(join(this.drafts, name), draftSchema);
        return draft && !isRunning(draft.owner) ? [{ ...draft, id: basename(name, '.json') }] : [];
      }),
    );
    return drafts.flat().sort((a, b) => b.time - a.time);
  }

  private async state(): Promise<State> {
    return (await readStored(this.file, stateSchema)) ?? stateSchema.parse({ preferences: {} });
  }

  private change(to: (state: State) => State): Promise<void> {
    return this.inTurn(async () => writeAtomically(this.file, JSON.stringify(to(await this.state()))));
  }

  private inTurn(write: () => Promise<void>): Promise<void> {
    const written = this.queue.then(write).catch(() => undefined);
    this.queue = written;
    return written;
  }
}

export async function readStored<T>(path: string, schema: z.ZodMiniType<T>): Promise<T | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch {
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) && !isZombie(pid);
  } catch {
    return false;
  }
}

/** A dead process answers signals until it is reaped, which in a container can be late or never. */
function isZombie(pid: number): boolean {
  return process.platform === 'linux' && /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
}
