import type { Disk } from "../../geometry/disk.ts";
import type { Step } from "../../run/step.ts";
import type { Incumbent } from "../partition/incumbent.ts";
import type { Context } from "./relax/context.ts";
import type { Relaxation } from "./relax/relaxation.ts";
import { race } from "./search/race.ts";
import { search } from "./search/search.ts";
import { sharpen } from "./sharpen/sharpen.ts";

/** The share of the time that the race takes at most. */
const RACE = 0.4;
/** The steps that sharpening needs for each hub, for no fewer than this many hubs, and its most of a short run. */
const SHARPENING_STEPS = 120_000;
const LEAST_HUBS = 50;
const MOST_SHARPENING = 0.4;
/** The steps for each site that rounding and fitting the circles take. */
const ROUNDING_STEPS = 10;
/** The search stops to make an exact layout if that takes less than this share of the budget, */
const CHECKPOINT = 0.012;
/** or up to this share, if the forecast has fallen by this much since the last one. */
const DEAR_CHECKPOINT = 0.03;
const GREAT_GAIN = 0.025;

/** The steps that work on relaxations, until the share `end` of the budget is used: race, search, sharpen, round. */
export function* refine(context: Context, incumbent: Incumbent, starts: readonly Disk[][], end: number): Step {
  const { problem, budget, host } = context;
  const rounding = ROUNDING_STEPS * problem.size;
  let lastForecast = incumbent.cost;
  function offer(relaxation: Relaxation): void {
    incumbent.offer(host.round(relaxation));
    budget.steps += rounding;
  }
  function* offerIfGaining(relaxation: Relaxation): Step {
    const forecast = relaxation.forecast();
    if (budget.shareOf(rounding) > DEAR_CHECKPOINT || forecast > (1 - GREAT_GAIN) * lastForecast) return;
    lastForecast = forecast;
    offer(relaxation);
    yield;
  }

  const walks = yield* race(context, starts, RACE * end, offerIfGaining);

  const wanted = SHARPENING_STEPS * Math.max(walks[0].best.count, LEAST_HUBS);
  const affordable = budget.aborted ? 1 : MOST_SHARPENING * (end - budget.used()) / budget.shareOf(wanted);
  const quota = affordable < 1 ? Math.max(1, wanted * affordable) : wanted;
  function* checkpoint(relaxation: Relaxation): Step {
    if (budget.shareOf(quota + rounding) < CHECKPOINT) offer(yield* sharpen(context, relaxation, quota));
    else yield* offerIfGaining(relaxation);
  }
  const relaxation = yield* search(context, walks, () => end - budget.shareOf(quota + rounding), checkpoint);
  offer(yield* sharpen(context, relaxation, quota));
}
