import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect: (() => void) | undefined;

/** A thread that holds dropped shared arrays feels no memory pressure from them, and so would never free them. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('globalThis.gc ?? (() => {})') as () => void;
  }
  collect();
}
