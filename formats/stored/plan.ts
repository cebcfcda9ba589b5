import { InfeasibleError } from "../../model/errors.ts";
import { mayLeaveOut } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { distancesOf, faultInPlan, type Layout, type Plan, type StoredPlan, unservedIn } from "../../model/layout.ts";
import { count, grouped } from "../../model/wording.ts";
import type { Source } from "../text/source.ts";
import { type OpenedLayout, openLayout, storedIn } from "./layout.ts";

/**
 * A site is outside its hub's stored radius only if it is farther than rounding could put it: relatively, and in all.
 */
const ROUNDING = 1e-9;
const BLUR = 1e-6;
/**
 * Without radii, rows count as mixed up if the sites are this many times as far from their hubs as from the nearest.
 */
const MIXED_UP = 2;
/** The sites that are looked at for that. */
const SAMPLE = 2000;
/** The distances that are measured to guess at the radii. */
const MOST_DISTANCES = 1e6;

/**
 * Reads a layout to start from, whose table may since have gained, lost or reordered rows. `onNotice` hears what has
 * changed.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, readPlan } from "@relay-layout/relay-layout/formats";
 * import { solve } from "@relay-layout/relay-layout/solver";
 *
 * const instance = await readInstance("3 1\n0 1 0\n0 0 1\n4 0 1\n6 0 1\n");
 * const start = await readPlan("1\n2 0\n1 1\n", instance);
 * assert.equal(start.assignment, undefined);
 * assert.deepEqual((await solve(instance, { start })).hubs, [{ x: 3, y: 0 }]);
 * ```
 *
 * @throws {InfeasibleError} If it has too many hubs, or is no layout of any sites.
 * @throws {InputError} If the source is neither text nor a JSON result of a known version.
 */
export async function readPlan(source: Source, instance: Instance, onNotice?: (notice: string) => void): Promise<Plan> {
  return await planFrom(await openLayout(source), instance, onNotice);
}

/** `readPlan` for one that is open. */
export async function planFrom(
  opened: OpenedLayout,
  instance: Instance,
  onNotice?: (notice: string) => void,
): Promise<Plan> {
  const { newSites, ...stored } = await storedIn(opened, instance, { anySize: true, onNotice });
  const gained = instance.x.length - stored.assignment.length;
  const unserved = mayLeaveOut(instance) ? 0 : unservedIn(stored);
  const plan = gained === 0 && unserved === 0 ? stored : { hubs: stored.hubs, written: stored.written };
  const fault = faultInPlan(instance, plan);
  if (fault) throw new InfeasibleError(fault);
  const hasRadii = stored.hubs.every(({ radius }) => typeof radius === "number");
  const leftOut = unserved - (newSites?.length ?? 0);
  // A plan that does not know its sites can only guess at what has changed.
  const change = gained !== 0
    ? `The plan is for ${count(stored.assignment.length, "site")}, and there are now ${grouped(instance.x.length)}: ` +
      `${grouped(Math.abs(gained))} ${gained > 0 ? "more" : "fewer"}`
    : leftOut > 0
    ? `The plan leaves out ${count(leftOut, "site")}, and this goal serves all`
    : newSites || instance.links
    ? undefined
    : (hasRadii ? strayed : mixedUp)(instance, stored);
  const advice = hasRadii ? "" : ". A JSON plan would start nearer to the old cost, as it has the radii too";
  if (change) onNotice?.(`${change}. Starting from the plan's ${count(stored.hubs.length, "hub")}${advice}`);
  return change && !hasRadii && !instance.links ? { ...plan, hubs: withRadii(instance, stored) } : plan;
}

/**
 * Each hub gets the least radius that holds its share of the sites. Disks overlap, so the true one was a little more.
 */
function withRadii({ x, y }: Instance, { hubs, assignment }: StoredPlan): Plan["hubs"] {
  const shares = new Float64Array(hubs.length);
  for (let site = 0; site < assignment.length; site++) {
    if (assignment[site] > 0) shares[assignment[site] - 1] += 1 / assignment.length;
  }
  const stride = Math.ceil(x.length * hubs.length / MOST_DISTANCES);
  const distances2 = new Float64Array(Math.ceil(x.length / stride));
  return hubs.map((hub, index) => {
    for (let at = 0; at < distances2.length; at++) {
      distances2[at] = (x[stride * at] - hub.x) ** 2 + (y[stride * at] - hub.y) ** 2;
    }
    return { ...hub, radius: Math.sqrt(distances2.sort()[Math.floor(shares[index] * (distances2.length - 1))]) };
  });
}

/** Says so if sites lie outside the stored radii of their hubs. */
export function strayed(instance: Instance, plan: StoredPlan): string | undefined {
  const strays =
    distancesOf(instance, plan).filter((distance, site) =>
      distance > 0 && distance > (1 + ROUNDING) * plan.hubs[plan.assignment[site] - 1].radius! + BLUR
    ).length;
  if (strays === 0) return undefined;
  return `Rows have been reordered, replaced or moved since the plan: ${
    grouped(strays)
  } of them lie outside their hub's disk`;
}

function mixedUp(instance: Instance, plan: Layout): string | undefined {
  const { x, y } = instance;
  const sample = Math.min(SAMPLE, 2 * MOST_DISTANCES / plan.hubs.length);
  let own = 0;
  let nearest = 0;
  for (let site = 0; site < x.length; site += Math.ceil(x.length / sample)) {
    if (plan.assignment[site] === 0) continue;
    const distances = plan.hubs.map((hub) => Math.hypot(hub.x - x[site], hub.y - y[site]));
    own += distances[plan.assignment[site] - 1];
    nearest += distances.reduce((least, distance) => Math.min(least, distance));
  }
  return own > MIXED_UP * nearest
    ? "Rows seem to have been reordered since the plan, as most are far from their hub"
    : undefined;
}
