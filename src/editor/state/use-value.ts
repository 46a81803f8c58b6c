import { useLayoutEffect, useReducer } from 'preact/hooks';
import { skip, type BehaviorSubject } from 'rxjs';

/** A subject's current value. The component is drawn again when it changes. */
export function useValue<T>(subject: BehaviorSubject<T>): T {
  const [, redraw] = useReducer<number, unknown>((count) => count + 1, 0);
  useLayoutEffect(() => {
    const watching = subject.pipe(skip(1)).subscribe(redraw);
    return () => watching.unsubscribe();
  }, [subject]);
  return subject.value;
}

export function patch<T extends object>(subject: BehaviorSubject<T>, changes: Partial<T>): void {
  subject.next({ ...subject.value, ...changes });
}
