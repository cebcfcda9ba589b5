/** A plan's hubs as a table for people. */

import { goalOf } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { hasLengths } from "../../model/reach.ts";
import { type HubFigures, isCounted, type Result } from "../../model/result.ts";
import { lengthFigure } from "../../model/units.ts";
import { figure, grouped } from "../../model/wording.ts";
import { positions } from "./positions.ts";

export function soleDemandFor({ countsSites }: Pick<Instance, "countsSites">): { title: string; meaning: string } {
  return countsSites
    ? { title: "Sole sites", meaning: "Sole sites are those of a hub that no other hub reaches." }
    : { title: "Sole demand", meaning: "Sole demand is the part of a hub's load that no other hub reaches." };
}

export function metres(height: number): string {
  return `${grouped(Math.round(height) || 0)} m`;
}

export interface HubTable {
  readonly titles: readonly string[];
  /** How many columns at the left are words. The first is the hub's number, and the last of them any position. */
  readonly words: number;
  /** Each hub's index in the layout, and its cells. */
  readonly rows: readonly { readonly hub: number; readonly cells: readonly string[] }[];
  /** The hubs that are left off. */
  readonly more: number;
}

export function hubTableOf({ instance, verdict: { hubs } }: Result, most: number): HubTable {
  const { origin, existing = [] } = instance;
  const { labels, cellsOf } = positions(instance);
  const joint = origin ? ", " : "; ";
  const named = (hub: HubFigures): string => {
    const remarks = [hub.existing && "existing", hub.backup && "backup", hub.spare && "spare"].filter(Boolean).join(
      ", ",
    );
    return [hub.name, remarks && `(${remarks})`].filter(Boolean).join(" ");
  };
  const hasNames = existing.length > 0 || hubs.some(({ name, backup, spare }) => name || backup || spare);
  const position = (hub: HubFigures): string =>
    cellsOf(hub).map((value) => origin ? value.toFixed(5) : figure(value, 7)).join(joint);
  const columns: (readonly [title: string, cellOf: (hub: HubFigures) => string])[] = [
    ...hasNames ? [["Name", named] as const] : [],
    ...labels.length === 0 ? [] : [[labels.join(joint).replace(/^l/, "L"), position] as const],
    ...instance.terrain ? [["Ground", (hub: HubFigures) => metres(hub.ground!)] as const] : [],
    ["Sites", (hub) => grouped(hub.sensors)],
    ...instance.countsSites ? [] : [["Load", (hub: HubFigures) => figure(hub.load)] as const],
    [soleDemandFor(instance).title, (hub) => figure(hub.soleDemand)],
    ...hasLengths(instance)
      ? [["Farthest site", (hub: HubFigures) => lengthFigure(instance, hub.radius)] as const]
      : [],
    ...goalOf(instance).weighsCosts ? [["Cost", (hub: HubFigures) => figure(hub.cost)] as const] : [],
  ];
  const listed = [...hubs.keys()].filter((hub) => isCounted(hubs[hub]));
  return {
    titles: ["Hub", ...columns.map(([title]) => title)],
    words: 1 + +hasNames + +(labels.length > 0),
    rows: listed.slice(0, most).map((hub) => ({
      hub,
      cells: [String(hub + 1), ...columns.map(([, cellOf]) => cellOf(hubs[hub]))],
    })),
    more: Math.max(0, listed.length - most),
  };
}
