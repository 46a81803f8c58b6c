import { useMemo, useRef } from 'preact/hooks';
import type { Stance } from '../../engine/preview';
import type { Vec3 } from '../../geometry/vector';
import { isDark } from '../state/preferences';
import { useValue } from '../state/use-value';
import { scaleOf } from './colour-scale';
import { extentOf, isAlike, samplePoints, type Extent } from './extent';
import { picture, SCAN_LAYER } from './picture';
import type { Show } from './stage';
import { colouringOf, pinned, shownLayers, view } from './view-state';

interface Framing {
  readonly subject?: string;
  readonly outline: readonly Vec3[];
  readonly extent: Extent;
  readonly stance: Stance;
}

/** What the stage is to show, from the picture and the user's choices. */
export function useShow(): Show {
  const [shown, state, pin, dark] = [useValue(picture), useValue(view), useValue(pinned), useValue(isDark)];
  const framing = useRef<Framing>({ outline: [], extent: extentOf([]), stance: 'ground' });
  useMemo(() => {
    if (!shown?.layers.length) return;
    const { layers, subject } = shown;
    const own = shownLayers({ ...state, toggled: new Map() }, layers);
    const outline = samplePoints(own.length > 0 ? own : layers.filter(({ name }) => name === SCAN_LAYER));
    const extent = extentOf(outline);
    const stance = layers.find((layer) => layer.stance)?.stance;
    const before = framing.current;
    if (subject === before.subject && isAlike(extent, before.extent)) return;
    framing.current = { subject, outline, extent, stance: stance ?? 'ground' };
  }, [shown]);

  return useMemo(() => {
    const all = shown?.layers ?? [];
    const layers = shownLayers(state, all);
    const colouring = colouringOf(state, all);
    const { section, exaggeration, split, limits, stance = framing.current.stance } = state;
    return {
      ...framing.current,
      ...{ layers, colouring, section, exaggeration, split, stance, isDark: dark },
      pinned: pin && shownLayers(state, pin.layers),
      scale: scaleOf(layers, colouring, limits[colouring]),
    };
  }, [shown, state, pin, dark]);
}
