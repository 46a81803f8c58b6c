import { constants, setPriority } from 'node:os';

/** A run takes every core, and the window should still come first. Threads that start later inherit this. */
export function yieldToEditor(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower than that already.
  }
}
