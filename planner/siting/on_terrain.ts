/** The search on terrain: among the user's candidates, or in rounds among the cells that look best. */

import { NoLayoutError } from "../../model/errors.ts";
import { newHubsAmong } from "../../model/existing.ts";
import { goalOf, isBetter } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { count, grouped } from "../../model/wording.ts";
import { rankedBy, type Solution } from "../../solver/goals/options.ts";
import { Prospect } from "../../terrain/prospect.ts";
import type { Survey } from "../../terrain/survey.ts";
import { allowedCandidates, asUnproved, isAllowed, isOpen, offPlaces, onPlaces } from "./places.ts";
import { SAMPLE, sampleOf } from "./sample.ts";
import type { Schedule } from "./schedule.ts";

/** Candidates are measured for this share of the time at most, in passes of about so many pairs. */
const MEASURING = 0.7;
const PASS_PAIRS = 2e6;
/** The rounds of one second. They grow with the root of the seconds. */
const ROUNDS = 4;
/** The share of a round that goes to finding places, and the share of all the time that the first round has. */
const PROSPECTING = 0.7;
const FIRST = 0.4;
/** Sites that are so many times a sample, and have less than so many seconds each, first have that share on one. */
const MANY = 3;
const SITE_SECONDS = 1e-3;
const SAMPLING = 0.33;
/** A round takes at least so many seconds for each site. */
const ROUND_SECONDS = 2e-5;
/** Without a given time limit, it ends after so many rounds that gain nothing. */
const PATIENCE = 4;

/** What one search has found out serves the next on the same terrain. */
const prospects = new WeakMap<Survey, Prospect>();

export function surveyOf({ terrain }: Instance): Survey {
  return terrain as Survey;
}

export async function measureCandidates(instance: Instance, goesOn: () => boolean): Promise<void> {
  await surveyOf(instance).measure(allowedCandidates(instance), goesOn);
}

/** Each pass takes an even choice of the candidates, in case the time ends first. */
export async function solveOnCandidates(instance: Instance, schedule: Schedule): Promise<Solution> {
  const [survey, all, { start, onNotice }] = [surveyOf(instance), allowedCandidates(instance), schedule.options];
  const passes = Math.ceil(all.length * instance.x.length / PASS_PAIRS);
  for (let pass = 0; pass < passes && (pass === 0 || schedule.allows(MEASURING)); pass++) {
    await survey.measure(all.filter((_, index) => index % passes === pass));
  }
  const rows = new Set(start?.hubs.map(({ candidateRow }) => candidateRow));
  const known = all.filter((place) => survey.servedBy(place) || rows.has(place.row));
  const solving = schedule.solve(onPlaces(instance, known), 1, {
    start,
    ...known.length < all.length && { onNotice() {} },
  });
  if (known.length === all.length) return offPlaces(instance, await solving);
  onNotice?.(
    `The time was enough to measure the links of ${grouped(known.length)} of ${count(all.length, "candidate")}`,
  );
  return { ...offPlaces(instance, await solving.catch((error) => Promise.reject(asUnproved(error)))), optimal: false };
}

export async function solveAnywhere(instance: Instance, schedule: Schedule): Promise<Solution> {
  const [survey, { start, endsEarly }, { existing = [] }] = [surveyOf(instance), schedule.options, instance];
  const isFirst = !prospects.has(survey);
  const prospect = prospects.get(survey) ??
    new Prospect(survey, (point, isGiven) => isGiven ? isAllowed(instance, point) : isOpen(instance, point));
  prospects.set(survey, prospect);
  const { length: size } = instance.x;
  if (size > Math.max(MANY * SAMPLE, schedule.seconds / SITE_SECONDS)) {
    const sampled = await solveAnywhere(sampleOf(instance, survey), schedule.aside(SAMPLING)).catch((error) =>
      void asUnproved(error)
    );
    await prospect.adopt(sampled?.hubs.slice(existing.length) ?? []);
  }
  const usual = 1 /
    Math.max(1, Math.min(ROUNDS * Math.sqrt(schedule.seconds), schedule.seconds / ROUND_SECONDS / size));
  let failure: NoLayoutError | undefined;
  let stale = 0;
  const goesOn = (): boolean => schedule.used < 1 - usual / 4 && !(endsEarly && stale >= PATIENCE);
  for (let round = 0; round === 0 || goesOn(); round++) {
    const { used, best } = schedule;
    const length = Math.max(usual, round === 0 && isFirst ? FIRST : 0);
    const end = used + 1.5 * length > 1 ? 1 : used + length;
    const share = PROSPECTING * Math.min(length, end - used);
    const from = best ??
      (start &&
        { hubs: [...existing, ...newHubsAmong(instance, start.hubs).filter((hub) => !instance.sea?.isOffshore(hub))] });
    const places = await prospect.placesFor(instance, from, {
      seconds: share * schedule.seconds,
      goesOn: (part) => schedule.allows(used + part * share),
    });
    if (places.length + existing.length === 0) {
      throw new NoLayoutError("No open place for a hub was found on the terrain", undefined, false);
    }

    const found = await schedule.solve(onPlaces(instance, places), end, {
      start: best ?? start,
      isResumed: best !== undefined,
      onNotice() {},
    })
      .then((solution) => offPlaces(instance, solution), (error) => void (failure = asUnproved(error)));
    const isGain = found &&
      (!best || isBetter(instance, rankedBy(found), { ...rankedBy(best), cost: goalCost(instance, best) }));
    stale = isGain ? 0 : stale + 1;
    schedule.best = found ?? best;
  }
  if (!schedule.best) throw failure;
  return schedule.best;
}

/** A cost that only breaks ties is no gain. */
function goalCost(instance: Instance, { cost }: Solution): number {
  return goalOf(instance).weighsCosts ? cost : 0;
}
