import { useState } from 'preact/hooks';

interface ListKeys {
  readonly active: number;
  readonly setActive: (index: number) => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

/** Arrows move through a list, and Enter chooses. */
export function useListKeys<T>(items: readonly T[], choose: (item: T) => void): ListKeys {
  const [active, setActive] = useState(0);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!['ArrowDown', 'ArrowUp', 'Enter'].includes(event.key) || items.length === 0) return;
    event.preventDefault();
    if (event.key === 'Enter') choose(items[Math.min(active, items.length - 1)]);
    else setActive((active + (event.key === 'ArrowDown' ? 1 : items.length - 1)) % items.length);
  };
  return { active, setActive, onKeyDown };
}

const reveal = (element: Element | null): void => void element?.scrollIntoView({ block: 'nearest' });

/** A `ref` that keeps the active item in sight. */
export const scrolledTo = (isActive: boolean): typeof reveal | undefined => (isActive ? reveal : undefined);
