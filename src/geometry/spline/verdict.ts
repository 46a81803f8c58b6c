/** How a surface was judged. */
export interface Verdict {
  /** Absent where none was asked for. */
  readonly tolerance?: number;
  readonly met: boolean;
  /** What was asked for, in words, such as "RMS within 0.01". */
  readonly goal: string;
  /** Why it was not met, or what to do about that. */
  readonly advice?: string;
  /** Further figures for the report's `fit`, such as `gridRms`. */
  readonly figures?: Readonly<Record<string, number>>;
}
