import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Tones } from "../painter/painter.ts";

const system = matchMedia("(prefers-color-scheme: dark)");
/** How much white a hub's colour takes on a dark map. */
const LIGHTENING = 0.3;

export const isDark: Signal<boolean> = signal(system.matches);
system.addEventListener("change", () => isDark.value = system.matches);
effect(() => void (document.documentElement.dataset.theme = isDark.value ? "dark" : "light"));

/** The colours that the painter needs, which cannot read a style sheet. */
export const tones: ReadonlySignal<Tones> = computed(() =>
  isDark.value
    ? { land: "#1b232d", border: "#3a4656", site: "#93a7bf" }
    : { land: "#fcfbf8", border: "#c0c8d0", site: "#54677f" }
);

/** A hub's colour, "#rrggbb", for the present theme. */
export function themed(colour: string): string {
  if (!isDark.value) return colour;
  return colour.replace(/\w\w/g, (pair) => {
    const channel = parseInt(pair, 16);
    return Math.round(channel + LIGHTENING * (255 - channel)).toString(16);
  });
}
