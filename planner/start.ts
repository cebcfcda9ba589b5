/** A stored plan as the start of a search. */

import type { OpenedLayout } from "../formats/stored/layout.ts";
import { planFrom } from "../formats/stored/plan.ts";
import { recordedHubsIn } from "../formats/stored/result.ts";
import type { Instance } from "../model/instance.ts";
import type { Plan } from "../model/layout.ts";

/** A JSON plan with more hubs than may now be used gives those that carry most. Its existing ones always stay. */
export async function startFrom(
  opened: OpenedLayout,
  instance: Instance,
  onNotice: (notice: string) => void,
): Promise<Plan> {
  const recorded = "result" in opened ? recordedHubsIn(opened.result) : [];
  if (recorded.length <= instance.maxHubs) return await planFrom(opened, instance, onNotice);
  const { hubs } = await planFrom(opened, { ...instance, maxHubs: recorded.length }, onNotice);
  const loads = recorded.map(({ existing, load }) => existing === true ? Number.MAX_VALUE : Number(load) || 0);
  const kept = [...hubs.keys()].sort((p, q) => loads[q] - loads[p]).slice(0, instance.maxHubs);
  return { hubs: kept.map((hub) => hubs[hub]) };
}
