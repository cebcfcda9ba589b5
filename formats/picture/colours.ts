import type { HubFigures } from "../../model/result.ts";

/** Hues of about equal weight on a pale ground. */
const PALETTE = [
  "#2b6cb0",
  "#dd6b20",
  "#2f9e6e",
  "#d53f6f",
  "#805ad5",
  "#c99700",
  "#0a9bb4",
  "#b03a2e",
  "#6f9a1d",
  "#b44bb8",
  "#4c51bf",
  "#8c6239",
];

/** A hub is compared with so many before it. Where there are more, those next to it in the list are mostly near. */
const MOST_COMPARED = 300;

/**
 * A colour for each hub: the one whose nearest hub so far is the farthest away, for the disks' sizes. The first hubs
 * keep any that are `given`, if those are ours.
 */
export function colourHubs(
  hubs: readonly Pick<HubFigures, "x" | "y" | "radius">[],
  given: readonly string[] = [],
): string[] {
  const kept = given.map((colour) => PALETTE.indexOf(colour));
  const chosen = kept.includes(-1) ? [] : kept.slice(0, hubs.length);
  for (const hub of hubs.slice(chosen.length)) {
    const clearance = PALETTE.map(() => Infinity);
    for (let index = Math.max(0, chosen.length - MOST_COMPARED); index < chosen.length; index++) {
      const [other, colour] = [hubs[index], chosen[index]];
      const apart = Math.sqrt((hub.x - other.x) ** 2 + (hub.y - other.y) ** 2) / (hub.radius + other.radius);
      clearance[colour] = Math.min(clearance[colour], apart || 0);
    }
    chosen.push(clearance.indexOf(Math.max(...clearance)));
  }
  return chosen.map((colour) => PALETTE[colour]);
}
