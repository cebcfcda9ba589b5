/** The images of a terrain on the map. */

import type { Image } from "../../formats/picture/hills.ts";
import { type Frame, Plane } from "../map/plane.ts";
import type { View } from "../map/view.ts";

export interface Overlay {
  readonly canvas: OffscreenCanvas;
  /** Its left, top, width and height on the plane. */
  readonly place: readonly [number, number, number, number];
}

export function overlayOf({ left, top, step, columns, rows, pixels, palette }: Image, frame: Frame): Overlay {
  const words = new Uint32Array(Uint8Array.from(palette.flat()).buffer);
  const data = new ImageData(columns, rows);
  const painted = new Uint32Array(data.data.buffer);
  for (let at = 0; at < pixels.length; at++) painted[at] = words[pixels[at]];
  const canvas = new OffscreenCanvas(columns, rows);
  canvas.getContext("2d", { willReadFrequently: true })!.putImageData(data, 0, 0);
  const size = frame.scale * step;
  return { canvas, place: [...new Plane(frame).place({ x: left, y: top }), size * columns, size * rows] };
}

export function paintOverlay(
  pen: OffscreenCanvasRenderingContext2D,
  { canvas, place }: Overlay,
  { k, x, y }: View,
): void {
  const [left, top, width, height] = place;
  pen.drawImage(canvas, k * left + x, k * top + y, k * width, k * height);
}
