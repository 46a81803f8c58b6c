import type { JSX } from 'preact';

/** Strokes on a square of 20. */
const PATHS = {
  menu: 'M3.5 5.5h13M3.5 10h13M3.5 14.5h13',
  plus: 'M10 4v12M4 10h12',
  close: 'M5 5l10 10M15 5L5 15',
  check: 'M4.5 10.5l3.5 3.5 7.5-8',
  alert: 'M10 3l7.5 13.5h-15zM10 8.5v3.5M10 14.2v.1',
  play: 'M6.5 4.5v11l9-5.5z',
  stop: 'M5.5 5.5h9v9h-9z',
  undo: 'M7.5 4L4 7.5L7.5 11M4 7.5h8a4 4 0 010 8H9',
  redo: 'M12.5 4L16 7.5L12.5 11M16 7.5H8a4 4 0 000 8h3',
  reset: 'M4.5 4v3.5H8M4.8 7.5A5.8 5.8 0 114.4 11.5',
  note: 'M4 4h12v8l-4 4H4zM12 16v-4h4',
  tidy: 'M3 4h5v4H3zM12 4h5v4h-5zM12 12h5v4h-5zM8 6h4M5.5 8v6H12',
  fit: 'M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4',
  layers: 'M10 3.5l7 3.8-7 3.8-7-3.8zM3 11.8l7 3.8 7-3.8',
  cube: 'M10 2.8l6.5 3.5v7.4L10 17.2l-6.5-3.5V6.3zM3.5 6.3L10 10l6.5-3.7M10 10v7.2',
  section: 'M10 2.5v15M10 9C8 5 5 5 2.5 13M12.5 12l.1.1M15 12.5h.1M17.5 10.5h.1',
  pin: 'M7 3.5h6M8 3.5V8l-2.5 3.5h9L12 8V3.5M10 11.5V17',
  camera: 'M3 6.5h3l1.3-2h5.4l1.3 2h3v9H3zM10 8.3a2.4 2.4 0 100 4.8 2.4 2.4 0 000-4.8',
  export: 'M10 3v9M6.5 8.5L10 12l3.5-3.5M4 13v3.5h12V13',
  folder: 'M3 5h5l1.5 2H17v8.5H3z',
  file: 'M5 3h6.5L15 6.5V17H5zM11.5 3v3.5H15',
  up: 'M10 16V4M5 9l5-5 5 5',
  gallery: 'M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z',
  setting: 'M3 6.5h14M3 13.5h14M7.5 4.5v4M12.5 11.5v4',
  expand: 'M3 4h14v12H3z',
  split: 'M3 4h14v12H3zM10 4v12',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
