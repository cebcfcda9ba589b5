import type { VNode } from "preact";

/** Strokes on a square of 20. */
const PATHS = {
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  frame: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  cross: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  open: "M10 13V3.5M6.5 7L10 3.5 13.5 7M3.5 12.5v4h13v-4",
  save: "M10 3.5V13M6.5 9.5L10 13l3.5-3.5M4 16.5h12",
  undo: "M7 4.5L3.5 8 7 11.5M3.5 8H12a4 4 0 0 1 0 8H9",
  redo: "M13 4.5L16.5 8 13 11.5M16.5 8H8a4 4 0 0 0 0 8h3",
  pin: "M7 3h6M8 3v5l-2.5 3.5h9L12 8V3M10 11.5V17",
  away: "M8 5H4.5v10.5H15V12M11 4h5v5M16 4l-7 7",
  page: "M5 2.5h7l3.5 3.5v11.5H5zM8 10h4.5M8 13.5h4.5",
  lock: "M5 9h10v7.5H5zM7 9V6.5a3 3 0 0 1 6 0V9",
  moon: "M16.5 11.5A6.75 6.75 0 1 1 8.5 3.5a5.75 5.75 0 0 0 8 8z",
  sun: "M10 7a3 3 0 1 0 0 6 3 3 0 0 0 0-6M10 2v1.5M10 16.5V18M2 10h1.5M16.5 10H18M4.5 4.5l1 1M14.5 14.5l1 1" +
    "M4.5 15.5l1-1M14.5 5.5l1-1",
} as const;

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
