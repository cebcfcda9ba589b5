import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { DARK, LIGHT, lightened, type Tones } from "../painter/tones.ts";

const system = matchMedia("(prefers-color-scheme: dark)");

export const isDark: Signal<boolean> = signal(system.matches);
system.addEventListener("change", () => isDark.value = system.matches);
effect(() => void (document.documentElement.dataset.theme = isDark.value ? "dark" : "light"));

export const tones: ReadonlySignal<Tones> = computed(() => isDark.value ? DARK : LIGHT);

/** A hub's colour for the present theme. */
export function themed(colour: string): string {
  return isDark.value ? lightened(colour) : colour;
}
