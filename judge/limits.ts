import type { Instance } from "../model/instance.ts";
import { figure } from "../model/wording.ts";
import type { Bill } from "./cost.ts";
import { type Exact, exact, report } from "./decimal.ts";

/** The first limit that a hub passes, or nothing if all keep them. */
export function passedLimit(
  { maxRadius, maxLoad, written, origin }: Instance,
  bills: readonly Bill[],
): string | undefined {
  const mostRadius = maxRadius === undefined ? undefined : exact(written?.maxRadius ?? maxRadius);
  const mostLoad = maxLoad === undefined ? undefined : exact(written?.maxLoad ?? maxLoad);
  for (const [hub, { radius2, load }] of bills.entries()) {
    if (mostRadius && radius2.greaterThan(mostRadius.times(mostRadius))) {
      return `Hub ${hub + 1}: its radius is ${against(radius2.squareRoot(), mostRadius, origin ? " km" : "")}`;
    }
    if (mostLoad && load.greaterThan(mostLoad)) return `Hub ${hub + 1}: its load is ${against(load, mostLoad, "")}`;
  }
}

/** How the served demand falls short of the instance's share of the `total`, or nothing if it does not. */
export function missedShare({ serve, written }: Instance, served: Exact, total: Exact): string | undefined {
  if (serve === undefined) return undefined;
  const least = exact(written?.serve ?? serve);
  if (served.times(100).greaterThanOrEqualTo(least.times(total))) return undefined;
  const [found, wanted] = toldApart(served.times(100).dividedBy(total), least);
  return `The layout serves ${found}% of the demand, but it must serve at least ${wanted}%`;
}

function against(value: Exact, limit: Exact, unit: string): string {
  const [found, most] = toldApart(value, limit);
  return `${found}${unit}, but it must be at most ${most}${unit}`;
}

/** Both figures, with all of their digits if the usual few do not tell them apart. */
function toldApart(value: Exact, limit: Exact): string[] {
  const full = [value, limit].map(report);
  const short = full.map((text) => figure(text));
  return short[0] === short[1] ? full : short;
}
