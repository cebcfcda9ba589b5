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

/** Both figures, with all of their digits if the usual few do not tell them apart. */
function against(value: Exact, limit: Exact, unit: string): string {
  const full = [value, limit].map(report);
  const short = full.map((text) => figure(text));
  const [found, most] = short[0] === short[1] ? full : short;
  return `${found}${unit}, but it must be at most ${most}${unit}`;
}
