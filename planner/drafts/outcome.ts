/** A layout as the page shows it: judged, and put into words. */

import { FORMATS, misfit } from "../../formats/output.ts";
import { colourHubs } from "../../formats/picture/colours.ts";
import { answerOf } from "../../formats/results/answer.ts";
import { describeBound, findingOf } from "../../formats/results/finding.ts";
import { describeQuestion } from "../../formats/results/question.ts";
import { heaviestUnserved } from "../../formats/results/unserved.ts";
import { assess } from "../../judge/judge.ts";
import { provesOptimal } from "../../model/claim.ts";
import { InputError } from "../../model/errors.ts";
import { goalCalled, goalOf } from "../../model/goals/goals.ts";
import { MOST_DEMAND } from "../../model/goals/most_demand.ts";
import type { Claim } from "../../model/goals/names.ts";
import { type Instance, wholeOf } from "../../model/instance.ts";
import { bareHub, type Layout, unservedIn } from "../../model/layout.ts";
import { type Assessment, figuresIn, type HubFigures } from "../../model/result.ts";
import { count, figure, series, shareFigure } from "../../model/wording.ts";
import { reasonsOnGround } from "../siting/hubs.ts";
import type { Draft, Marks, Outcome, PlanBound } from "./draft.ts";

/** The unserved sites that are listed. */
const MOST_LISTED = 200;
/** More than a share of the demand gains from rounding. */
const ROUNDING = 1e-12;

export function layoutOf({ hubs, assignment }: Draft): Layout {
  // A pinned hub is there to stay, so it is paid for even if it serves no site.
  return { hubs: hubs.map((hub) => hub.pinned ? { ...bareHub(hub), spare: true } : bareHub(hub)), assignment };
}

/** `claim` is a bound that has been proved for the instance. */
export function outcomeOf(instance: Instance, draft: Draft, claim?: Claim): Outcome {
  const layout = layoutOf(draft);
  const strict = assess(instance, layout);
  const verdict = typeof strict === "string" ? assessAlone(instance, layout) : strict;
  if (typeof verdict === "string") throw new InputError(`Cannot use the plan. ${verdict}`);
  const easing = typeof strict === "string" ? easingFor(instance, layout, verdict) : undefined;
  const reasonFor = unservedIn(layout) > 0 ? reasonsOnGround(instance, verdict) : undefined;
  return {
    ...verdict,
    hubs: verdict.hubs.map((hub, index) => marked(hub, draft.hubs[index])),
    assignment: draft.assignment,
    colours: colourHubs(verdict.hubs, draft.colours),
    optimal: false,
    proved: claim && provedOf(instance, { ...verdict, easing, optimal: false }, claim),
    easing,
    question: describeQuestion(instance),
    wording: answerOf(eased(instance, easing), verdict),
    unservedCount: unservedIn(layout),
    unserved: heaviestUnserved({ instance, layout, reasonFor }, MOST_LISTED)
      .map((one) => ({ ...one, name: instance.names?.[one.site] })),
    misfits: Object.fromEntries(FORMATS.map((format) => [format, misfit(format, instance)])),
  };
}

export function provedOf(
  instance: Instance,
  plan: Assessment & Pick<Outcome, "easing" | "optimal">,
  claim: Claim,
): PlanBound {
  if (plan.easing) return { claim, isOptimal: false, bound: describeBound(instance, claim) };
  const figures = figuresIn(plan);
  const finding = findingOf(instance, figures, { ...claim, optimal: plan.optimal });
  return { claim, isOptimal: provesOptimal(instance, claim, figures), finding };
}

function marked(hub: HubFigures, { label, pinned }: Marks): HubFigures & Marks {
  return { ...hub, ...label && label !== hub.name && { name: label, label }, ...pinned && !hub.existing && { pinned } };
}

/** The instance that a plan holds for. */
export function eased(instance: Instance, easing: Outcome["easing"]): Instance {
  if (!easing) return instance;
  const { goal, ...terms } = easing.given;
  const numbers = Object.fromEntries(Object.entries(terms).map(([term, text]) => [term, Number(text)]));
  const written = { ...instance.written, ...terms as Record<string, string> };
  return { ...instance, ...numbers, written, goal: goalCalled(goal)?.name ?? instance.goal };
}

/** The figures of a layout, held only to what each hub can do, or else the rule that it breaks. */
export function assessAlone(instance: Instance, layout: Layout): Assessment | string {
  // A goal that takes a share stays, as what `largestRadius` means can depend on it.
  const free = goalOf(instance).takesShare
    ? { serve: 0 }
    : { goal: MOST_DEMAND.name, serve: undefined, budget: undefined };
  const written = { ...instance.written, serve: undefined };
  return assess({ ...instance, ...free, written, maxHubs: layout.hubs.length }, layout);
}

/** The least change to the question that makes the layout an answer to it. */
function easingFor(instance: Instance, layout: Layout, { servedShare, parts }: Assessment): Outcome["easing"] {
  const { maxHubs, serve, budget = Infinity } = instance;
  const { servesMost, takesShare } = goalOf(instance);
  const [hubs, unserved] = [layout.hubs.length, unservedIn(layout)];
  const isShort = unserved > 0 && !servesMost && !(100 * servedShare > (serve ?? Infinity) * (1 + ROUNDING));
  const isDear = Number(parts.fixed) > budget * (1 - ROUNDING);
  const causes = [
    hubs > maxHubs && `has ${count(hubs, "hub")}, where ${figure(maxHubs)} ${maxHubs === 1 ? "is" : "are"} allowed`,
    isShort &&
    (serve === undefined
      ? `leaves ${count(unserved, "site")} unserved`
      : `serves ${shareFigure(servedShare)} of ${wholeOf(instance)}, where ${figure(serve, 12)}% is asked for`),
    Number(parts.fixed) > budget && `costs ${figure(parts.fixed)}, where the budget is ${figure(budget)}`,
  ];
  return {
    cause: series(causes.filter((cause) => cause !== false)) || "is a hair past its limits",
    given: {
      ...hubs > maxHubs && { maxHubs: String(hubs) },
      ...isDear && { budget: parts.fixed },
      ...isShort &&
        (takesShare
          ? { serve: String(Math.floor(1e4 * servedShare * (1 - ROUNDING)) / 100) }
          : { goal: MOST_DEMAND.word, maxHubs: String(hubs) }),
    },
  };
}
