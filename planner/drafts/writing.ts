import type { Exhibit } from "../../formats/exhibit.ts";
import { recordOf } from "../../formats/given.ts";
import { type Format, FORMAT_TABLE, loadWriter } from "../../formats/output.ts";
import { loadAtlas } from "../../formats/scenery/atlas.ts";
import type { Instance } from "../../model/instance.ts";
import { DEFAULT_SEED } from "../../model/search_settings.ts";
import type { Given } from "../../model/settings.ts";
import { judged } from "../judging.ts";
import type { Outcome, Proof, Traced } from "./draft.ts";
import { eased, layoutOf } from "./outcome.ts";

/** What a download holds beside the plan. */
export interface Extras extends Pick<Exhibit, "backdrops" | "title" | "credit"> {
  readonly given: Given;
  readonly proof?: Proof;
  readonly curve?: Traced;
  readonly isByHand: boolean;
}

export async function write(asked: Instance, plan: Outcome, extras: Extras, format: Format): Promise<Blob> {
  const { given, proof, curve, isByHand, ...others } = extras;
  const notices = [
    ...asked.notices ?? [],
    ...isByHand ? ["Some hubs were placed by hand"] : [],
    ...plan.easing ? [`${plan.easing.cause}, so the question was eased to fit it`] : [],
  ];
  const instance = { ...eased(asked, plan.easing), ...notices.length > 0 && { notices } };
  const { verdict, ...result } = await judged({ instance, layout: layoutOf(plan) });
  const content = await (await loadWriter(format))({
    ...others,
    ...proof?.claim,
    ...result,
    verdict: { ...verdict, hubs: plan.hubs.map(({ label: _, ...hub }) => hub) },
    optimal: plan.optimal || proof?.isOptimal,
    seed: DEFAULT_SEED,
    settings: recordOf(given),
    atlas: instance.origin && FORMAT_TABLE[format].hasMap ? await loadAtlas() : undefined,
    curve: curve && {
      instance: { ...instance, goal: curve.goal },
      fromHubs: curve.fromHubs,
      points: curve.points.map((point) => ({ ...point, plan: { hubs: [] } })),
    },
  });
  return new Blob([content as BlobPart]);
}
