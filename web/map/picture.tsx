import { computed, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { underlays } from "../state/backdrops.ts";
import { coalesced } from "../state/coalesce.ts";
import { drawing, landings } from "../state/drawing.ts";
import { hills } from "../state/hills.ts";
import { form, scene, shown } from "../state/state.ts";
import { themed, tones } from "../state/theme.ts";
import { painter } from "../workers.ts";
import type { Camera } from "./camera.ts";
import type { View } from "./view.ts";

/** More pixels than this for each of the page's would take time, and not show. */
const MOST_PIXEL_RATIO = 2;

/** The sites' own places need no second mark. */
const candidates = computed(() => {
  const { candidates, matrix } = shown.value?.form ?? form.value;
  const list = candidates ?? matrix;
  return list?.isOwn ? undefined : list?.opened?.value;
});

/** The painter's picture. Until the next one comes, it is stretched to follow the view. */
export function Picture({ camera }: { camera: Camera }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const painted = useSignal<View | undefined>(undefined);
  const repaint = useRef(coalesced(async () => {
    const view = camera.view.peek();
    if (!view || !drawing.peek().scene) return;
    const picture = await painter.paint(view, Math.min(MOST_PIXEL_RATIO, devicePixelRatio), tones.peek());
    canvas.current?.getContext("bitmaprenderer")?.transferFromImageBitmap(picture);
    painted.value = view;
  })).current;

  useSignalEffect(() => {
    if (!scene.value) return;
    painter.setBackdrops(
      scene.value.frame,
      underlays.value.flatMap(({ read, isClosed }) => read?.value ? { ...read.value, isClosed } : []),
    );
    repaint();
  });
  useSignalEffect(() => {
    const { run, ...images } = hills.value;
    const { hubs = [], colours = [] } = run?.outcome ?? {};
    if (scene.value) {
      painter.setHills(scene.value.frame, images, hubs.map(({ x, y }) => ({ x, y })), colours.map(themed)).then(
        repaint,
      );
    }
  });
  useSignalEffect(() => void (scene.value && painter.setCandidates(scene.value.frame, candidates.value).then(repaint)));
  useSignalEffect(() => {
    for (const cause of [drawing, landings, camera.view, tones]) void cause.value;
    repaint();
  });

  const [then, now] = [painted.value, camera.view.value];
  const stretch = then && now ? now.k / then.k : 1;
  const style = then && now && {
    width: `${then.width}px`,
    height: `${then.height}px`,
    transform: `translate(${now.x - stretch * then.x}px, ${now.y - stretch * then.y}px) scale(${stretch})`,
  };
  return <canvas ref={canvas} class="picture" style={style} aria-hidden="true" />;
}
