import type { Figure, Indicators, InputReport, ReportSections } from './report';

/** What travels along a link. */
export interface Slot {
  /** Equal keys mean equal values. */
  readonly key: string;
  /** One value, unless `isList`. */
  readonly items: readonly unknown[];
  readonly isList: boolean;
  readonly cached: boolean;
}

export type Slots = Readonly<Record<string, Slot>>;

export interface InputNote {
  readonly points: number;
  readonly format?: string;
  readonly name?: string;
}

/** What a node told its context. */
export interface Notes {
  readonly summary?: string;
  readonly warnings: readonly string[];
  readonly sections: ReportSections;
  readonly iterations: readonly Indicators[];
  readonly figures: readonly Figure[];
  readonly input?: InputNote;
  /** How long computing took. */
  readonly ms: number;
}

export const NO_NOTES: Notes = { warnings: [], sections: {}, iterations: [], figures: [], ms: 0 };

interface About {
  readonly node: string;
  /** The round of each loop that the node is in, outermost first, counted from 1. */
  readonly rounds: readonly number[];
}

export interface DoneEvent extends About {
  readonly kind: 'done';
  readonly inputs: Slots;
  readonly outputs: Slots;
  readonly notes: Notes;
  readonly sources: readonly InputReport[];
  readonly cached: boolean;
  readonly ms: number;
}

export type RunEvent =
  | (About & { readonly kind: 'started' })
  | (About & { readonly kind: 'progress'; readonly share: number })
  | DoneEvent
  | (About & { readonly kind: 'failed'; readonly message: string; readonly isUsage: boolean })
  /** Something that it depends on failed, or its loop ran no round. */
  | (About & { readonly kind: 'skipped' });
