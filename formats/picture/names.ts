import type { Result } from "../../model/result.ts";
import { type Frame, WIDTH } from "./frame.ts";
import { escape } from "./text.ts";

/** More names than this would hide the layout. */
const MOST_NAMES = 24;
const LONGEST_NAME = 24;
/** A generous letter's width and a line's height, and the room between a dot's centre and its name. */
const LETTER = 15;
const LINE = 30;
const GAP = 28;

/** The names of the sites with the most demand, each beside its dot where it covers no other name. */
export function drawNames({ instance: { x, y, demand, names = [] }, layout }: Result, frame: Frame): string[] {
  const heaviest = [...names.keys()].filter((site) => names[site] !== "").sort((p, q) => demand[q] - demand[p]);
  const placed: { left: number; right: number; top: number }[] = [];
  const markup: string[] = [];
  // Among many sites of one demand, none has a better claim to be named.
  const unnamed = demand[heaviest[MOST_NAMES]] ?? -1;
  for (const site of heaviest.slice(0, MOST_NAMES).filter((site) => demand[site] > unnamed)) {
    const width = LETTER * Math.min(names[site].length, LONGEST_NAME + 1);
    const dot = frame.x(x[site]);
    const top = frame.y(y[site]);
    if (!frame.shows(dot, top)) continue;
    const hubsInLine = layout.hubs.filter((hub) => Math.abs(frame.y(hub.y) - top) < LINE).map((hub) => frame.x(hub.x));
    const hubsUnder = (left: number): number => hubsInLine.filter((hub) => left < hub && hub < left + width).length;
    const left = [dot + GAP, dot - GAP - width].sort((p, q) => hubsUnder(p) - hubsUnder(q)).find((left) =>
      left > 0 && left + width < WIDTH &&
      placed.every((other) => Math.abs(other.top - top) > LINE || other.right < left || left + width < other.left)
    );
    if (left === undefined) continue;
    placed.push({ left, right: left + width, top });
    const anchor = left > dot ? `x="${left.toFixed(0)}"` : `x="${(dot - GAP).toFixed(0)}" text-anchor="end"`;
    markup.push(
      `<text class="name" ${anchor} y="${(top + LINE / 3).toFixed(0)}">${escape(names[site], LONGEST_NAME)}</text>`,
    );
  }
  return markup;
}
