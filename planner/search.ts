/** From an instance to a plan: the search, and then any proof and any curve. */

import { recordOf } from "../formats/given.ts";
import { noneIfNoLayout } from "../model/errors.ts";
import type { Plan } from "../model/layout.ts";
import { DEFAULT_TIME_LIMIT, SEARCH_NAMES, type SearchSettings, searchSettingsOf } from "../model/search_settings.ts";
import type { SettingName } from "../model/settings.ts";
import type { BoundOptions } from "../solver/bound.ts";
import type { Solution } from "../solver/goals/options.ts";
import type { InnerOptions } from "../solver/solve.ts";
import { remarkOnLonePrice } from "./advice.ts";
import { ask } from "./ask.ts";
import type { Asked } from "./instance.ts";
import type { Unjudged } from "./judging.ts";
import type { Proved } from "./proving.ts";
import type { Request } from "./request.ts";
import type { Solver } from "./siting/schedule.ts";
import { solveOnGround } from "./siting/solve.ts";

export type { Progress, Solution } from "../solver/goals/options.ts";
export type { Sketch } from "../solver/solve.ts";

/** Without a given time limit, a table's search has this many seconds, however long reading and writing take. */
const LEAST_SEARCH = 2;
/** And so many more for each link of a matrix, which it must first put in order. */
const SEARCH_PER_LINK = 3e-7;

/**
 * How a search is run and watched. Its settings give the seed, the iterations and the seconds of a proof and a curve.
 */
export interface Conduct
  extends Pick<InnerOptions, "signal" | "onProgress" | "onNotice" | "onSketch" | "timePerFurtherHub"> {
  /** The time on `clock` at which the search must end, if the settings have a time limit or this leaves it enough. */
  readonly end: number;
  readonly clock: () => number;
  /** Runs the search in place of one thread on `clock`. */
  readonly solver?: Solver;
  readonly onSolved?: (solution: Solution) => void;
  readonly onProofProgress?: BoundOptions["onProgress"];
}

export interface Found extends Unjudged {
  readonly layout: Solution;
  readonly proved?: Proved;
}

/** The instance of a request, with the plan to start from if it has one. */
export async function askWithStart(request: Request): Promise<Asked & { readonly start?: Plan }> {
  const { opened, ...asked } = await ask(request);
  if (!opened) return asked;
  const { startFrom } = await import("./start.ts");
  return { ...asked, start: await startFrom(opened, asked.instance, request.onNotice) };
}

export async function findPlan(
  { instance, given, start, isContest }: Pick<Asked, "instance" | "given"> & Partial<Asked> & { readonly start?: Plan },
  { end, clock, solver, onSolved, onProofProgress, ...listeners }: Conduct,
): Promise<Found> {
  const numberOf = (name: SettingName): number | undefined =>
    given[name] === undefined ? undefined : Number(given[name]);
  const { seed, iterations, timeLimit } = searchSettingsOf(
    Object.fromEntries(SEARCH_NAMES.map((name) => [name, numberOf(name)])),
  );
  const remark = !isContest && remarkOnLonePrice(instance);
  if (remark) listeners.onNotice?.(remark);
  const isOpenEnded = given.timeLimit === undefined && !isContest;
  // Like reading, this takes as long as it must.
  if (isOpenEnded && instance.terrain && instance.candidates) {
    await (await import("./siting/on_terrain.ts")).measureCandidates(instance, () => !listeners.signal?.aborted);
  }
  const least = isOpenEnded ? clock() + LEAST_SEARCH + SEARCH_PER_LINK * (instance.links?.places.length ?? 0) : 0;
  const options = { ...listeners, seed, iterations, timeLimit: Math.max(end, least), endsEarly: isOpenEnded, start };
  const layout = await solveOnGround(instance, options, clock, solver);
  onSolved?.(layout);

  // What follows the search gets as many iterations a second as that.
  const allowing = (seconds: number): SearchSettings & Pick<Conduct, "signal"> => ({
    seed,
    signal: listeners.signal,
    timeLimit: clock() + seconds,
    iterations: iterations && Math.floor(iterations * seconds / DEFAULT_TIME_LIMIT),
  });
  const [proofTime, curveTime] = [numberOf("prove"), numberOf("curve")];
  const proved = proofTime === undefined ? undefined : await (await import("./proving.ts"))
    .prove(instance, { ...allowing(proofTime), layout, onProgress: onProofProgress }, clock);
  const curve = !curveTime ? undefined : await (await import("../solver/curve.ts"))
    .curveAround(instance, layout.hubs.length, { ...allowing(curveTime), known: layout, solve: solveOnGround }, clock)
    .catch(noneIfNoLayout);
  const settings = recordOf({ timeLimit: String(timeLimit), ...given });
  const optimal = layout.optimal || proved?.optimal === true;
  return { instance, layout, optimal, seed, settings, curve, proved, ...proved?.claim };
}
