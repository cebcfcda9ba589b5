/** The goal's figure for each count of hubs. */

import { recordOf } from "../formats/given.ts";
import type { Curve } from "../model/curve.ts";
import { InputError } from "../model/errors.ts";
import { goalOf, GOALS } from "../model/goals/goals.ts";
import type { Result } from "../model/result.ts";
import { curveOnClock, type CurveOptions, usualTimeFor } from "../solver/curve.ts";
import { ask } from "./ask.ts";
import type { Asked } from "./instance.ts";
import type { Request } from "./request.ts";
import { solveOnGround } from "./siting/solve.ts";

/** The instance of the last count. @throws {InputError} If its goal has no curve. */
export async function askForCurve(request: Request): Promise<Asked> {
  const asked = await ask(request);
  const goal = goalOf(asked.instance);
  if (goal.curve === goal.name) return asked;
  const others = Object.values(GOALS).filter(({ name, curve }) => name === curve).map(({ name }) =>
    request.nameOf("goal", name)
  );
  throw new InputError(
    `The ${goal.word.replace("-", " ")} have no curve, as they are one count. Give ${others.join(" or ")}`,
  );
}

/** The curve over the instance's own count and the `span` before it. `endOf` makes a time on `clock` of the time limit. */
export async function traceCurve(
  { instance, given }: Asked,
  span: number,
  options: Omit<CurveOptions, "timeLimit" | "fromHubs"> & { readonly endOf: (timeLimit: number) => number },
  clock: () => number,
): Promise<Curve & Pick<Result, "seed" | "settings">> {
  const fromHubs = Math.max(1, instance.existing?.length ?? 0, instance.maxHubs - span);
  const timeLimit = Number(given.timeLimit ?? usualTimeFor(instance, fromHubs));
  const points = await curveOnClock(instance, {
    ...options,
    fromHubs,
    timeLimit: options.endOf(timeLimit),
    solve: solveOnGround,
  }, clock);
  return {
    instance,
    fromHubs,
    points,
    seed: options.seed,
    settings: recordOf({ ...given, timeLimit: String(timeLimit) }),
  };
}
