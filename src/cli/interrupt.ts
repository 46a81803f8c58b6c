import { constants } from 'node:os';

export class Interrupted extends Error {
  constructor(readonly status: number) {
    super('Interrupted');
  }
}

/** The first Ctrl+C aborts the signal, so that work stops and clears up. A second ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    const status = 128 + constants.signals[name];
    process.on(name, () =>
      controller.signal.aborted ? process.exit(status) : controller.abort(new Interrupted(status)),
    );
  }
  return controller.signal;
}
