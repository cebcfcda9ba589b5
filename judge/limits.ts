import { type Instance, type Limits, wholeOf } from "../model/instance.ts";
import { type Scale, withUnit } from "../model/units.ts";
import { figure } from "../model/wording.ts";
import type { Bill } from "./cost.ts";
import { type Exact, exact, report } from "./decimal.ts";

/** A hub's own limit, or else the instance's. */
export function limitOf(instance: Instance, place: Limits | undefined, limit: keyof Limits): Exact | undefined {
  // A link's length is a double, so a range that is written just like it must be one too.
  const written = (instance.links ?? instance.terrain) && limit === "maxRadius" ? undefined : instance.written?.[limit];
  const common = instance[limit] === undefined ? undefined : written ?? instance[limit];
  const value = place?.[limit] ?? common;
  return value === undefined ? undefined : exact(value);
}

/** The first limit that a hub passes, or nothing if all keep them. `places` are what the hubs stand on. */
export function passedLimit(
  instance: Instance,
  bills: readonly Bill[],
  places: readonly (Limits | undefined)[],
): string | undefined {
  for (const [hub, { radius2, load }] of bills.entries()) {
    const mostRadius = limitOf(instance, places[hub], "maxRadius");
    if (mostRadius && radius2.greaterThan(mostRadius.times(mostRadius))) {
      return `Hub ${hub + 1}: its radius is ${against(radius2.squareRoot(), mostRadius, instance)}`;
    }
    const mostLoad = limitOf(instance, places[hub], "maxLoad");
    if (mostLoad && load.greaterThan(mostLoad)) return `Hub ${hub + 1}: its load is ${against(load, mostLoad)}`;
  }
}

export function passedBudget({ budget, written }: Instance, spent: Exact): string | undefined {
  const most = budget === undefined ? undefined : exact(written?.budget ?? budget);
  return most?.lessThan(spent) ? `The sum of the hubs' prices is ${against(spent, most)}` : undefined;
}

/** How the served demand falls short of the instance's share of the `total`, or nothing if it does not. */
export function missedShare(instance: Instance, served: Exact, total: Exact): string | undefined {
  const { serve, written } = instance;
  if (serve === undefined) return undefined;
  const least = exact(written?.serve ?? serve);
  if (served.times(100).greaterThanOrEqualTo(least.times(total))) return undefined;
  const [found, wanted] = toldApart(served.times(100).dividedBy(total), least);
  return `The layout serves ${found}% of ${wholeOf(instance)}, but it must serve at least ${wanted}%`;
}

function against(value: Exact, limit: Exact, scale: Scale = {}): string {
  const [found, most] = toldApart(value, limit).map((text) => withUnit(scale, text));
  return `${found}, but it must be at most ${most}`;
}

/** Both figures, with all of their digits if the usual few do not tell them apart. */
function toldApart(value: Exact, limit: Exact): string[] {
  const full = [value, limit].map(report);
  const short = full.map((text) => figure(text));
  return short[0] === short[1] ? full : short;
}
