import type { Result } from "../../model/result.ts";
import type { Frame } from "./frame.ts";
import type { Mark } from "./hubs.ts";
import { Labels } from "./labels.ts";
import { escape } from "./text.ts";

/** More names than this would hide the layout. */
const MOST_NAMES = 24;
const LETTERING = { letter: 16, line: 32, gap: 20 };

/** The names of the sites with the most demand, each beside its dot where it covers no other name and no mark. */
export function drawNames(
  { instance: { x, y, demand, names = [] } }: Result,
  frame: Frame,
  marks: readonly Mark[],
): string[] {
  const heaviest = [...names.keys()].filter((site) => names[site] !== "").sort((p, q) => demand[q] - demand[p]);
  const labels = new Labels(LETTERING, marks.filter(({ hasNumber }) => hasNumber), frame.shows.bind(frame));
  // Among many sites of one demand, none has a better claim to be named.
  const unnamed = demand[heaviest[MOST_NAMES]] ?? -1;
  return heaviest.slice(0, MOST_NAMES).filter((site) => demand[site] > unnamed).flatMap((site) => {
    const [left, top] = frame.place(x[site], y[site]);
    const label = frame.shows(left, top) && labels.add(names[site], { x: left, y: top });
    if (!label) return [];
    const place = `x="${label.x.toFixed(0)}" y="${(label.y + LETTERING.line / 3).toFixed(0)}"`;
    return `<text class="name" ${place} text-anchor="${label.anchor}">${escape(label.text)}</text>`;
  });
}
