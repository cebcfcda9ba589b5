import type { Exhibit } from "../../formats/exhibit.ts";
import { recordOf } from "../../formats/given.ts";
import { type Format, FORMAT_TABLE, loadWriter } from "../../formats/output.ts";
import { loadAtlas } from "../../formats/scenery/atlas.ts";
import type { Instance } from "../../model/instance.ts";
import { DEFAULT_SEED } from "../../model/search_settings.ts";
import type { Given } from "../../model/settings.ts";
import { DEFAULT_TIME_LIMIT } from "../../model/search_settings.ts";
import { judged, withHills } from "../judging.ts";
import type { Outcome, Traced } from "./draft.ts";
import { eased, layoutOf } from "./outcome.ts";

/** What a download holds beside the plan. */
export interface Extras extends Pick<Exhibit, "backdrops" | "title" | "credit"> {
  readonly given: Given;
  readonly curve?: Traced;
  /** What the user's hand has done to the plan. */
  readonly notices: readonly string[];
}

/** A plan that does not answer its question is written for the eased one, and so without the bound. */
export async function write(question: Instance, plan: Outcome, extras: Extras, format: Format): Promise<Blob> {
  const { given, curve, notices, ...others } = extras;
  const { easing, proved, colours } = plan;
  const asked = withNotices(question, notices);
  const instance = withNotices(
    eased(asked, easing),
    easing ? [`This plan ${easing.cause}, so the question was eased to fit it`] : [],
  );
  const { verdict, ...result } = await withHills(await judged({ instance, layout: layoutOf(plan) }), [format]);
  const content = await (await loadWriter(format, instance))({
    ...others,
    ...easing ? { unanswered: { instance: asked, cause: easing.cause, claim: proved?.claim } } : proved?.claim,
    ...result,
    verdict: { ...verdict, hubs: plan.hubs.map(({ label: _, ...hub }) => hub) },
    colours,
    optimal: plan.optimal || proved?.isOptimal,
    seed: DEFAULT_SEED,
    settings: recordOf({ timeLimit: String(DEFAULT_TIME_LIMIT), ...given }),
    atlas: instance.origin && FORMAT_TABLE[format].hasMap ? await loadAtlas() : undefined,
    curve: curve && {
      ...curve,
      instance: { ...asked, goal: curve.goal },
      points: curve.points.map((point) => ({ ...point, plan: { hubs: [] } })),
    },
  });
  return new Blob([content as BlobPart]);
}

function withNotices(instance: Instance, added: readonly string[]): Instance {
  return added.length > 0 ? { ...instance, notices: [...instance.notices ?? [], ...added] } : instance;
}
