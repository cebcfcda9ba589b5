import { unservedIn } from "../../model/layout.ts";
import type { Result } from "../../model/result.ts";
import { figure } from "../../model/wording.ts";
import { type Frame, WIDTH } from "./frame.ts";
import { title } from "./text.ts";

/** Up to this many sites, each is an element with its own figures on hover. */
const MOST_LABELLED = 2000;
/** Beyond that, a square this wide holds one dot at most, which bounds the size of the file. */
const DOT_SPACING = 6;
/** The least half width of the cross for a site that is not served. */
const CROSS = 6;

/** The markup of the sites by their hub's number, from 0 for those without one, in the colour `currentColor`. */
export function drawSites(result: Result, frame: Frame): string[] {
  return result.instance.x.length <= MOST_LABELLED ? labelledDots(result, frame) : thinnedDots(result, frame);
}

/** Dots whose area grows with the demand. */
function labelledDots({ instance, layout }: Result, frame: Frame): string[] {
  const [{ demand, names, countsSites }, { x, y }] = [instance, frame.flat.sites];
  const markup = ["", ...layout.hubs.map(() => "")];
  const heaviest = Math.max(...Array.from(demand)) || 1;
  const least = Math.max(3, 9 / x.length ** 0.15);
  const spread = Math.min(...Array.from(demand)) < heaviest / 10 ? 3 : 0.6;
  for (let site = 0; site < x.length; site++) {
    const hub = layout.assignment[site];
    const radius = least * (1 + spread * Math.sqrt(demand[site] / heaviest));
    const label = title(
      `${names?.[site] || `Site ${site + 1}`}`,
      ...countsSites ? [] : [`demand ${figure(demand[site])}`],
      hub === 0 ? "not served" : `hub ${hub}`,
    );
    const [left, top] = [frame.x(x[site]), frame.y(y[site])];
    if (hub === 0 && !frame.shows(left, top)) continue;
    markup[hub] += hub === 0
      ? `<path d="${crossAt(left, top, Math.round(Math.max(CROSS, radius)))}">${label}</path>`
      : `<circle cx="${left.toFixed(1)}" cy="${top.toFixed(1)}" r="${radius.toFixed(1)}">${label}</circle>`;
  }
  return markup;
}

/** One path a hub, of round-capped strokes with no length. */
function thinnedDots({ layout }: Result, frame: Frame): string[] {
  const { x, y } = frame.flat.sites;
  const paths = ["", ...layout.hubs.map(() => "")];
  const taken = new Set<number>();
  const hasCrosses = unservedIn(layout) <= MOST_LABELLED;
  for (let site = 0; site < x.length; site++) {
    const left = Math.round(frame.x(x[site]));
    const top = Math.round(frame.y(y[site]));
    const hub = layout.assignment[site];
    if (hub === 0 && !frame.shows(left, top)) continue;
    const isCross = hub === 0 && hasCrosses;
    const square = Math.floor(top / DOT_SPACING) * WIDTH + Math.floor(left / DOT_SPACING);
    if (taken.has(square) && !isCross) continue;
    taken.add(square);
    paths[hub] += isCross ? crossAt(left, top, CROSS) : `M${left} ${top}h0`;
  }
  const width = x.length < 20_000 ? 6.5 : 4.2;
  return paths.map((path, hub) =>
    path && `<path${hub === 0 && hasCrosses ? "" : ` class="dots" stroke-width="${width}"`} d="${path}"/>`
  );
}

function crossAt(left: number, top: number, arm: number): string {
  return `M${Math.round(left) - arm} ${Math.round(top) - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${
    2 * arm
  }`;
}
