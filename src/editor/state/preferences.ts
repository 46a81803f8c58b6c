import { BehaviorSubject, debounceTime, fromEvent, merge, skip } from 'rxjs';
import type { Preferences } from '../../session/protocol';
import { ask } from '../platform/engine';
import { attempt } from './overlays';

/** Filled at the start. */
export const preferences = new BehaviorSubject({} as Preferences);
export const isDark = new BehaviorSubject(false);

export function keepPreferences(stored: Preferences): void {
  preferences.next(stored);
  preferences.pipe(skip(1), debounceTime(200)).subscribe((changed) => attempt(() => ask('remember', changed)));
  const system = matchMedia('(prefers-color-scheme: dark)');
  merge(preferences, fromEvent(system, 'change')).subscribe(() => {
    const { theme } = preferences.value;
    const dark = theme === 'system' ? system.matches : theme === 'dark';
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
    if (dark !== isDark.value) isDark.next(dark);
  });
}
