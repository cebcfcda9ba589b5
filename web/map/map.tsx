import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { roundLength } from "../../formats/picture/frame.ts";
import { lengthFigure } from "../../model/units.ts";
import type { Scene } from "../engine/messages.ts";
import type { DrawnHub } from "../painter/rows.ts";
import { AddHub, StepButtons } from "../panels/steps.tsx";
import { Icon } from "../parts/icon.tsx";
import { drawing, plane } from "../state/drawing.ts";
import { profile } from "../state/hills.ts";
import { inspected, loaded, pointed, runs, scene as currentScene, selected, shown, visited } from "../state/state.ts";
import { Camera } from "./camera.ts";
import { grab, held, pressOnHub } from "./dragging.ts";
import { HubCard } from "./hub_card.tsx";
import { hubAt, LitDisk, LitMark, Marks, marksIn, RangeRing, SelectedMark } from "./hubs.tsx";
import { Names } from "./names.tsx";
import { Picture } from "./picture.tsx";
import { around, type Box } from "./plane.ts";
import { ProfileCard, ProfileLine } from "./profile.tsx";
import { type Pointer, siteNear, Tooltip } from "./tooltip.tsx";
import type { View } from "./view.ts";

/** The scale bar's most pixels. */
const LONGEST_BAR = 110;
/** A site, or a hub without a radius, is visited with this much of the plane around it. */
const SURROUNDINGS = 40;

export function SiteMap({ scene }: { scene: Scene }): VNode {
  const surface = useRef<HTMLDivElement>(null);
  const camera = useCamera(surface);
  const pointer = useSignal<Pointer | undefined>(undefined);
  /** The hub on which the pointer last went down, if any. */
  const pressed = useRef<number | undefined>(undefined);
  const view = camera.view.value;

  function point({ clientX, clientY, target }: PointerEvent): void {
    if (!view || held.value) return void (pointer.value = undefined);
    const { left, top } = surface.current!.getBoundingClientRect();
    const at = { x: clientX - left, y: clientY - top };
    const mark = markOf(target);
    const site = mark === undefined ? siteNear(scene, view, at) : undefined;
    const hub = site === undefined ? Number(mark ?? hubAt(view, at)) : Number(drawing.value.assignment?.[site]) - 1;
    pointer.value = { ...at, site };
    if (hub !== pointed.value?.hub) pointed.value = hub >= 0 ? { hub, on: "map" } : undefined;
  }

  function press(event: PointerEvent): void {
    const hub = pressed.current = markOf(event.target);
    point(event);
    if (hub !== undefined) grab(hub, event, camera);
  }

  function leave({ pointerType }: PointerEvent): void {
    // A finger leaves as soon as it has tapped.
    if (pointerType !== "touch") pointer.value = pointed.value = undefined;
  }

  function click(): void {
    if (pressed.current !== undefined) return;
    selected.value = undefined;
    inspected.value = pointer.value?.site;
  }

  function type(event: KeyboardEvent): void {
    if (event.key === "Escape") selected.value = inspected.value = undefined;
    else if (!pressOnHub(event, camera)) camera.press(event);
  }

  return (
    <section class={scene.frame.origin ? "map on-earth" : "map"} aria-label="Map">
      <div class="viewport">
        <div
          ref={surface}
          class="surface"
          role="application"
          aria-label={"The sites and their hubs. Arrow keys pan, plus and minus zoom, and zero shows all. With Shift, " +
            "arrow keys move the hub that was chosen in the table."}
          tabIndex={0}
          onKeyDown={type}
          onPointerMove={point}
          onPointerDown={press}
          onPointerLeave={leave}
          onClick={click}
        >
          <Picture camera={camera} />
          {view && <Overlay scene={scene} view={view} />}
          {view && <Tooltip scene={scene} view={view} pointer={pointer} />}
        </div>
        <Tools />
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
        {view && <ScaleBar scene={scene} view={view} />}
        <p class="credit">
          {[loaded.value?.credit, scene.frame.origin && "Borders: Natural Earth"].filter(Boolean).join(" · ")}
        </p>
      </div>
      <Selected camera={camera} />
      <Inspected camera={camera} />
    </section>
  );
}

function markOf(target: EventTarget | null): number | undefined {
  const hub = (target as Element).closest<SVGElement>(".mark")?.dataset.hub;
  return hub === undefined ? undefined : Number(hub);
}

function Tools(): VNode {
  return (
    <div class="tools" role="group" aria-label="Change the work">
      {runs.value.length > 0 && <AddHub />}
      <StepButtons />
    </div>
  );
}

/** The card keeps to the side of the map that its hub is not on. */
function Selected({ camera }: { camera: Camera }): VNode | null {
  const [run, index] = [shown.value, selected.value ?? -1];
  const [hub, view] = [run?.outcome.hubs[index], camera.view.value];
  if (!run || !hub || !view) return null;
  const [left] = plane.value.place(hub);
  const side = isOnLeft(view, left) ? "right" : "left";
  return (
    <div
      class={`card-place ${side}`}
      data-dragging={held.value !== undefined}
      onKeyDown={(event) => (event.target as Element).matches("input:not([type])") || pressOnHub(event, camera)}
    >
      <HubCard key={index} run={run} index={index} />
    </div>
  );
}

/** It keeps to the side of the map that its site is not on, or that a hub's card leaves free. */
function Inspected({ camera }: { camera: Camera }): VNode | null {
  const [link, view] = [profile.value, camera.view.value];
  if (!link || !view) return null;
  const hub = shown.value?.outcome.hubs[selected.value ?? -1];
  const [left] = hub ? plane.value.place(hub) : [link.run.loaded.value!.left[link.site]];
  const isRight = isOnLeft(view, left) !== Boolean(hub);
  return (
    <div class={isRight ? "card-place low right" : "card-place low"}>
      <ProfileCard link={link} />
    </div>
  );
}

function isOnLeft({ k, x, width }: View, left: number): boolean {
  return k * left + x < 0.42 * width;
}

/** A camera on the element, which follows the scene, the layout, the selected hub and visits. */
function useCamera(surface: { current: HTMLElement | null }): Camera {
  const camera = useMemo(() => new Camera(), []);
  const covered = useRef<Scene | undefined>(undefined);
  useLayoutEffect(() => camera.attach(surface.current!), []);
  useSignalEffect(() => {
    const scene = currentScene.value;
    const { hubs, isLive } = drawing.value;
    // The map holds still while the disks move.
    if (!scene || isLive) return;
    const chosen = hubs[selected.peek() ?? -1];
    camera.cover(around([scene.frame.box].concat(hubs.map(boxOf))), scene !== covered.current, chosen !== undefined);
    if (chosen) camera.reveal([chosen.left, chosen.top]);
    covered.current = scene;
  });
  useSignalEffect(() => {
    const [wish, { scene, hubs }] = [visited.value, drawing.value];
    const hub = wish && "hub" in wish ? hubs[wish.hub] : undefined;
    const { left, top } = wish && "site" in wish
      ? { left: scene?.left[wish.site], top: scene?.top[wish.site] }
      : hub ?? {};
    if (left === undefined || top === undefined) return;
    const room = hub?.radius ? 0 : SURROUNDINGS;
    camera.show(around([...hub ? [boxOf(hub)] : [], [[left - room, top - room], [left + room, top + room]]]));
    visited.value = undefined;
    // On a narrow screen the tables are far below the map.
    surface.current?.scrollIntoView({ block: "nearest" });
  });
  return camera;
}

function boxOf({ west, north, east, south }: DrawnHub): Box {
  return [[west, north], [east, south]];
}

function Overlay({ scene, view }: { scene: Scene; view: View }): VNode {
  const marks = marksIn(view);
  return (
    <svg class="overlay" aria-hidden="true">
      <g transform={`translate(${view.x} ${view.y}) scale(${view.k})`}>
        <LitDisk />
        <RangeRing />
      </g>
      <Names scene={scene} view={view} marks={marks} />
      <ProfileLine view={view} />
      <Marks marks={marks} />
      <SelectedMark view={view} />
      <LitMark view={view} />
    </svg>
  );
}

/** A map of the world has no one scale. */
function ScaleBar({ scene, view }: { scene: Scene; view: View }): VNode | null {
  const { frame } = scene;
  if (frame.meridian !== undefined) return null;
  const pixels = view.k * frame.scale;
  const length = roundLength(LONGEST_BAR / pixels);
  return <p class="scale-bar" style={{ width: `${length * pixels}px` }}>{lengthFigure(scene, length, 6)}</p>;
}
