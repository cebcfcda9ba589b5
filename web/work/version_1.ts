/** Saved work of version 1 has the same parts. But some entries meant something else, and so did one figure. */

import { isGiven } from "../../model/given.ts";
import { GOALS, hubsInRadius } from "../../model/goals/goals.ts";
import { goalFor } from "../../model/question.ts";
import type { Query, Scene } from "../engine/messages.ts";
import { usualHubsFor } from "../question/fields.ts";
import { contextOf, filledOf, type Form } from "../question/form.ts";

/** The entries that ask today what `form` asked then. Its lists must have been read. */
export function upgradedForm(form: Form, scene: Scene | undefined): Form {
  // A field that the question did not have was hidden and had no effect, and a budget did not choose the goal.
  const { serve, budget, ...others } = form.fields;
  const { goal, given, defaults } = filledOf({ ...form, fields: others }, scene);
  const { takesShare, takesBudget, weighsCosts } = GOALS[goal];
  const context = contextOf(form, scene);
  const isPriced = Number(given.fixedCost) > 0 || isGiven(context.lists ?? {}, "priceColumn");
  const fields = {
    ...others,
    ...takesShare && serve && { serve },
    ...takesBudget && budget && form.candidates && { budget },
    // An empty radius cost was 1 beside any other cost, and only a price per hub lifted the usual count of hubs.
    ...!scene?.terms && given.radiusCost === undefined && defaults.radiusCost !== "1" && { radiusCost: "1" },
    ...!scene?.terms && weighsCosts && !isPriced && !given.maxHubs && { maxHubs: usualHubsFor(context) },
  };
  return { ...form, fields };
}

/** Whether the range that was found left the backups out, so that it and any "optimal" say nothing of today's. */
export function lackedBackups({ given }: Query): boolean {
  return hubsInRadius({ goal: goalFor(given, true).name, redundancy: Number(given.redundancy ?? 1) }) > 1;
}
