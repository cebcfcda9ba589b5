/** The ways from one run to another. */

import { GOALS } from "../../model/goals/goals.ts";
import type { Traced } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import type { Answer } from "../engine/messages.ts";
import { queryOf } from "../question/form.ts";
import { step } from "./history.ts";
import { offerBack } from "./put_away.ts";
import { current, runs, toast, work } from "./state.ts";
import { whenIdle } from "./turns.ts";
import { backAt, nextNumber, type Run } from "./work.ts";

/** Shows a run, with the tables and the entries that it had. */
export function goBackTo(number: number): Promise<void> {
  return whenIdle(() => visit(runs.value.find((run) => run.number === number)));
}

function visit(run: Run | undefined): void {
  const before = work.value;
  const isThere = run === current.value && run?.loaded === before.loaded && run?.form === before.form;
  if (!run || (isThere && !before.setback)) return;
  step(() => backAt(before, run));
  offerBack(before, false);
}

/** Shows the plan for a count of hubs on the current run's curve. */
export function showPoint(hubs: number): Promise<void> {
  return whenIdle(async () => {
    const from = current.value;
    const point = from?.curve?.points.find((point) => point.hubs === hubs);
    if (!from || !point) return;
    const known = runs.value.find((run) =>
      run.origin.kind === "curve" && run.curve === from.curve && countOf(run) === hubs
    );
    if (known) return visit(known);
    const { value: run, remarks } = await runAtPoint(from, point, nextNumber(work.value));
    if (run) visit(run);
    else toast.value = remarks[0];
  });
}

/** The count of hubs that a run stands at on its curve. */
export function countOf({ origin, query, outcome }: Run): number {
  return origin.kind === "curve" ? Number(query.given.maxHubs) : outcome.hubs.length;
}

/** A point of a run's curve as a run of its own, whose question has that count of hubs. */
export async function runAtPoint(from: Run, point: Traced["points"][number], number: number): Promise<Answer<Run>> {
  const { loaded, curve } = from;
  const fields = {
    ...from.form.fields,
    maxHubs: String(point.hubs),
    ...!GOALS[curve!.goal].takesShare && { serve: "" },
  };
  const form = { ...from.form, fields, goal: from.form.goal && curve!.goal };
  const query = queryOf(loaded, form);
  const plan = new File([point.plan], "plan.json");
  const { value: outcome, remarks } = await engine.openPlan(query, plan, { earlier: from.outcome.hubs });
  const origin = from.origin.kind === "curve" ? from.origin : { kind: "curve", from: from.number } as const;
  return { value: outcome && { number, loaded, form, query, origin, remarks, outcome, curve }, remarks };
}
