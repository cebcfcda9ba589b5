import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { coalesced } from "../state/coalesce.ts";
import { colours, drawing } from "../state/drawing.ts";
import { scene } from "../state/state.ts";
import { tones } from "../state/theme.ts";
import { embedded, painter } from "../workers.ts";
import type { Camera } from "./camera.ts";
import type { View } from "./view.ts";

/** More pixels than this for each of the page's would take time, and not show. */
const MOST_PIXEL_RATIO = 2;

/** The painter's picture. Until the next one comes, it is stretched to follow the view. */
export function Backdrop({ camera }: { camera: Camera }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useSignal<View | undefined>(undefined);
  const repaint = useRef(coalesced(async () => {
    const view = camera.view.peek();
    if (!view) return;
    const picture = await painter.paint(view, Math.min(MOST_PIXEL_RATIO, devicePixelRatio), tones.peek());
    canvas.current?.getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
    painted.value = view;
  })).current;

  useSignalEffect(() => {
    if (!scene.value) return;
    const { left, top, demand, frame } = scene.value;
    painter.setSites({ left, top, demand });
    if (frame.origin) painter.addLand(frame, embedded("atlas")).then(repaint);
  });
  useSignalEffect(() => {
    const { assignment, byWidth } = drawing.value;
    painter.setLayout({ assignment, colours: colours.value }, byWidth);
    if (scene.value) repaint();
  });
  useSignalEffect(() => void (camera.view.value && tones.value && repaint()));

  const [then, now] = [painted.value, camera.view.value];
  const stretch = then && now ? now.k / then.k : 1;
  const style = then && now && {
    width: `${then.width}px`,
    height: `${then.height}px`,
    transform: `translate(${now.x - stretch * then.x}px, ${now.y - stretch * then.y}px) scale(${stretch})`,
  };
  return <canvas ref={canvas} class="backdrop" style={style} aria-hidden="true" />;
}
