import { type Signal, signal } from "@preact/signals";
// @ts-types="@types/d3-selection"
import { select, type Selection } from "d3-selection";
// @ts-types="@types/d3-zoom"
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { Box, Spot } from "./plane.ts";
import { fitted, holds, type View } from "./view.ts";

/** How far the user may zoom out and in, from the view of everything. */
const ZOOM_RANGE = [1 / 8, 5000] as const;
const ZOOM_STEP = 1.6;
/** Pixels that an arrow key pans. */
const PAN_STEP = 60;
/** Pixels that a pointer may move during a click. */
export const CLICK_DISTANCE = 4;

/** Zooms and pans an element. It keeps everything in view until the user takes over. */
export class Camera {
  readonly view: Signal<View | undefined> = signal();
  readonly #zoom = zoom<HTMLElement, unknown>().clickDistance(CLICK_DISTANCE).filter((event: MouseEvent) =>
    // A hub is dragged, and not the map under it.
    event.type === "wheel" || !(event.button || event.ctrlKey || (event.target as Element).closest(".movable"))
  );
  #surface?: Selection<HTMLElement, unknown, null, undefined>;
  #everything?: Box;
  #isSteered = false;

  /** Returns the function that lets the element go. */
  attach(element: HTMLElement): () => void {
    this.#zoom.on("zoom", ({ transform: { k, x, y }, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent) this.#isSteered = true;
      const { clientWidth: width, clientHeight: height } = element;
      if (width > 0 && height > 0) this.view.value = { k, x, y, width, height };
    });
    this.#surface = select(element).call(this.#zoom);
    const observer = new ResizeObserver(() => this.#isSteered ? this.#pan(0, 0) : this.showAll());
    observer.observe(element);
    return () => observer.disconnect();
  }

  /** Learns what there is to see. The view stays while a hub `isInUse`, and if it can, to show runs alike. */
  cover(everything: Box, isNewScene: boolean, isInUse: boolean): void {
    this.#everything = everything;
    const view = this.view.peek();
    if (isNewScene || !view || (!this.#isSteered && !isInUse && !holds(view, everything))) this.showAll();
  }

  showAll(): void {
    const view = this.#everything && this.#fit(this.#everything);
    if (!view) return;
    this.#zoom.scaleExtent([ZOOM_RANGE[0] * view.k, ZOOM_RANGE[1] * view.k]);
    this.#isSteered = false;
    this.#moveTo(view);
  }

  show(box: Box): void {
    const view = this.#fit(box);
    this.#isSteered = true;
    if (view) this.#moveTo(view);
  }

  /** Brings a spot into view, if it is not, at the same scale. */
  reveal([left, top]: Spot): void {
    const view = this.view.peek();
    if (!view || holds(view, [[left, top], [left, top]])) return;
    this.#isSteered = true;
    this.#surface?.call(this.#zoom.translateTo, left, top);
  }

  /** In for a positive count of steps, and out for a negative one. */
  zoomBy(steps: number): void {
    this.#isSteered = true;
    this.#surface?.call(this.#zoom.scaleBy, ZOOM_STEP ** steps);
  }

  press(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowLeft: () => this.#pan(PAN_STEP, 0),
      ArrowRight: () => this.#pan(-PAN_STEP, 0),
      ArrowUp: () => this.#pan(0, PAN_STEP),
      ArrowDown: () => this.#pan(0, -PAN_STEP),
      "+": () => this.zoomBy(1),
      "=": () => this.zoomBy(1),
      "-": () => this.zoomBy(-1),
      "0": () => this.showAll(),
    };
    if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]();
  }

  #pan(across: number, down: number): void {
    const k = this.view.peek()?.k ?? 1;
    this.#isSteered = true;
    this.#surface?.call(this.#zoom.translateBy, across / k, down / k);
  }

  #fit(box: Box): View | undefined {
    const element = this.#surface?.node();
    return element ? fitted(box, element.clientWidth, element.clientHeight) : undefined;
  }

  #moveTo({ k, x, y }: View): void {
    this.#surface?.call(this.#zoom.transform, zoomIdentity.translate(x, y).scale(k));
  }
}
