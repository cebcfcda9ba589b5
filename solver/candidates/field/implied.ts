import { indices } from "../../run/arrays.ts";
import type { Budget } from "../../run/budget.ts";
import { NONE } from "./reach.ts";
import { type Grouped, type Lists, merged, transposed } from "./lists.ts";

/** The sifting may take this many steps for each pair, and that many more for each pair that it saves. */
const FREE_STEPS = 0.5;
const EARNED_STEPS = 20;

/**
 * Takes over the groups that each place reaches, of which all must be reached by `depth` hubs. A group is **implied**
 * if its places include all of another's, and is then left out. Where sites outnumber the places, most are.
 */
export function withoutImplied(groups: Grouped, depth: number, budget: Budget): Grouped {
  const { lists: ofPlace, count } = groups;
  const ofGroup = transposed(ofPlace, count);
  const { starts, items } = ofGroup;
  const sizeOf = (group: number): number => starts[group + 1] - starts[group];
  const isImplied = new Uint8Array(count);
  let steps = 0;
  let saved = 0;
  for (const group of indices(count).sort((p, q) => sizeOf(p) - sizeOf(q))) {
    if (steps > FREE_STEPS * items.length + EARNED_STEPS * saved) break;
    if (isImplied[group] === 1 || sizeOf(group) < depth) continue;
    const last = items[starts[group + 1] - 1];
    for (let at = ofPlace.starts[last]; at < ofPlace.starts[last + 1]; at++) {
      const other = ofPlace.items[at];
      steps += 2;
      if (isImplied[other] === 1 || sizeOf(other) <= sizeOf(group) || !includes(ofGroup, other, group)) continue;
      isImplied[other] = 1;
      saved += sizeOf(other);
    }
  }
  budget.steps += steps + items.length + 10 * count;
  if (saved === 0) return groups;
  const kept = merged(ofPlace, count, (group) => isImplied[group] === 0);
  return { ...kept, groupOf: groups.groupOf.map((group) => group === NONE ? NONE : kept.groupOf[group]) };
}

/** Whether one rising list has all items of another. */
function includes({ starts, items }: Lists, whole: number, part: number): boolean {
  const end = starts[part + 1];
  let spare = starts[whole + 1] - starts[whole] - (end - starts[part]);
  let from = starts[whole];
  for (let at = starts[part]; at < end; at++) {
    while (items[from] < items[at] && spare-- > 0) from++;
    if (items[from++] !== items[at]) return false;
  }
  return true;
}
