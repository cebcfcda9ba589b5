import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { roundLength } from "../../formats/picture/frame.ts";
import { figure } from "../../model/wording.ts";
import type { Scene } from "../engine/messages.ts";
import { Icon } from "../parts/icon.tsx";
import { drawing } from "../state/drawing.ts";
import { loaded, pointed, scene as currentScene, visited } from "../state/state.ts";
import { Backdrop } from "./backdrop.tsx";
import { Camera } from "./camera.ts";
import { hubAt, LitDisk, LitMark, Marks, marksIn } from "./hubs.tsx";
import { Names } from "./names.tsx";
import { around, type Frame } from "./plane.ts";
import { type Pointer, siteNear, Tooltip } from "./tooltip.tsx";
import type { View } from "./view.ts";

/** The scale bar's most pixels. */
const LONGEST_BAR = 110;
/** A hub without a radius is visited with this much of the plane around it. */
const SURROUNDINGS = 25;

export function SiteMap({ scene }: { scene: Scene }): VNode {
  const surface = useRef<HTMLDivElement>(null);
  const camera = useCamera(surface);
  const pointer = useSignal<Pointer | undefined>(undefined);
  const view = camera.view.value;

  function point({ clientX, clientY, target }: PointerEvent): void {
    if (!view) return;
    const { left, top } = surface.current!.getBoundingClientRect();
    const at = { x: clientX - left, y: clientY - top };
    const mark = (target as Element).closest<SVGElement>(".mark");
    const site = mark ? undefined : siteNear(scene, view, at);
    const hub = site === undefined
      ? Number(mark?.dataset.hub ?? hubAt(view, at))
      : Number(drawing.value.assignment?.[site]) - 1;
    pointer.value = { ...at, site };
    if (hub !== pointed.value?.hub) pointed.value = hub >= 0 ? { hub, on: "map" } : undefined;
  }

  function leave({ pointerType }: PointerEvent): void {
    // A finger leaves as soon as it has tapped.
    if (pointerType !== "touch") pointer.value = pointed.value = undefined;
  }

  return (
    <section class={scene.frame.origin ? "map on-earth" : "map"} aria-label="Map">
      <div
        ref={surface}
        class="surface"
        role="application"
        aria-label="The sites and their disks. Arrow keys pan, plus and minus zoom, and zero shows all."
        tabIndex={0}
        onKeyDown={(event) => camera.press(event)}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={leave}
      >
        <Backdrop camera={camera} />
        {view && <Overlay scene={scene} view={view} />}
        {view && <Tooltip scene={scene} view={view} pointer={pointer} />}
      </div>
      <div class="map-buttons">
        <button type="button" aria-label="Zoom in" onClick={() => camera.zoomBy(1)}>
          <Icon name="plus" />
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => camera.zoomBy(-1)}>
          <Icon name="minus" />
        </button>
        <button type="button" aria-label="Show all" onClick={() => camera.showAll()}>
          <Icon name="frame" />
        </button>
      </div>
      {view && <ScaleBar frame={scene.frame} view={view} />}
      <p class="credit">
        {[loaded.value?.credit, scene.frame.origin && "Borders: Natural Earth"].filter(Boolean).join(" · ")}
      </p>
    </section>
  );
}

/** A camera on the element, which follows the scene, the layout and visits to hubs. */
function useCamera(surface: { current: HTMLElement | null }): Camera {
  const camera = useMemo(() => new Camera(), []);
  const covered = useRef<Scene | undefined>(undefined);
  useLayoutEffect(() => camera.attach(surface.current!), []);
  useSignalEffect(() => {
    const scene = currentScene.value;
    const { hubs, isLive } = drawing.value;
    // The map holds still while the disks move.
    if (!scene || isLive) return;
    camera.cover(around([scene.frame.box, ...hubs.map(({ box }) => box)]), scene !== covered.current);
    covered.current = scene;
  });
  useSignalEffect(() => {
    const hub = visited.value && drawing.peek().hubs[visited.value.hub];
    if (!hub) return;
    const [left, top] = hub.spot;
    const room = hub.radius > 0 ? 0 : SURROUNDINGS;
    camera.show(around([hub.box, [[left - room, top - room], [left + room, top + room]]]));
    visited.value = undefined;
  });
  return camera;
}

function Overlay({ scene, view }: { scene: Scene; view: View }): VNode {
  const marks = marksIn(view);
  return (
    <svg class="overlay" aria-hidden="true">
      <g transform={`translate(${view.x} ${view.y}) scale(${view.k})`}>
        <LitDisk />
      </g>
      <Names scene={scene} view={view} marks={marks} />
      <Marks marks={marks} />
      <LitMark view={view} />
    </svg>
  );
}

/** A map of the world has no one scale. */
function ScaleBar({ frame, view }: { frame: Frame; view: View }): VNode | null {
  if (frame.meridian !== undefined) return null;
  const pixels = view.k * frame.scale;
  const length = roundLength(LONGEST_BAR / pixels);
  return <p class="scale-bar" style={{ width: `${length * pixels}px` }}>{figure(length)}{frame.origin && " km"}</p>;
}
