import { join } from 'node:path';
import { screen, type BrowserWindow } from 'electron';
import { debounceTime, fromEvent, merge } from 'rxjs';
import * as z from 'zod/mini';
import { writeAtomically } from '../base/files/write-atomically';
import { readStored, userFolder } from '../session/user-store';

const FILE = join(userFolder(), 'window.json');
const placeSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() });

/** Where the window last was, if a screen is still there. */
export async function lastPlace(): Promise<Partial<z.output<typeof placeSchema>>> {
  const place = await readStored(FILE, placeSchema);
  const { x, y, width, height } = (place ? screen.getDisplayMatching(place) : screen.getPrimaryDisplay()).workArea;
  const isOnScreen = place && place.x < x + width && place.x + place.width > x && place.y >= y && place.y < y + height;
  return isOnScreen ? place : { width: Math.min(1600, width), height: Math.min(1000, height) };
}

export function keepPlace(window: BrowserWindow): void {
  merge(fromEvent(window, 'resize'), fromEvent(window, 'move'))
    .pipe(debounceTime(300))
    .subscribe(() => {
      if (window.isDestroyed()) return;
      const place = { ...window.getNormalBounds(), isMaximized: window.isMaximized() };
      writeAtomically(FILE, JSON.stringify(place)).catch(() => undefined);
    });
}
