/** In saved work of version 1, some entries meant something else, and so did one figure. */

import { choicesOf, givenIn } from "../../formats/given.ts";
import { fitOf, PLAIN } from "../../formats/table/header/labels.ts";
import { USUAL_CODE_PAGE } from "../../formats/table/text.ts";
import { isGiven } from "../../model/given.ts";
import { GOALS, hubsInRadius } from "../../model/goals/goals.ts";
import { goalFor } from "../../model/question.ts";
import { asInRelease1 } from "../../model/remedy.ts";
import { NO_COLUMN, PLANE, TABLES } from "../../model/settings.ts";
import { engine } from "../engine/link.ts";
import type { Answer, Query, Scene, Source } from "../engine/messages.ts";
import { usualHubsFor, withSurePoints } from "../question/fields.ts";
import { contextOf, filledOf, type Form, type Loaded } from "../question/form.ts";
import { readLists } from "../state/tables.ts";

/**
 * The sites as release 1 read them. It guessed a code page, and took less for granted about the columns and the map.
 */
export async function sitesAsThen(source: Source): Promise<Loaded> {
  const loaded = { ...await engine.open(source), source };
  const { file, choices, choices: { columns } } = source;
  const { labels = [], roles: { demand } = {} } = loaded.preview;
  const { remedies = [] } = loaded.remarks[0] ?? {};
  const isTaken = demand !== undefined || remedies.some(([setting]) => setting === "columns.demand");
  const hadNoDemand = isTaken && !columns.demand && labels.every((label) => fitOf(label, "demand") !== PLAIN);
  const given = givenIn(choices);
  const then = {
    ...lacksCodePage(loaded, choices)
      ? { encoding: USUAL_CODE_PAGE }
      : hadNoDemand
      ? { "columns.demand": NO_COLUMN }
      : remedies.length > 0 && asInRelease1(remedies),
    ...loaded.preview.lacksPrj && loaded.value && { crs: PLANE },
    ...given,
  };
  return Object.keys(then).length > Object.keys(given).length
    ? sitesAsThen({ file, choices: choicesOf(then) })
    : loaded;
}

export async function listsAsThen(sites: Loaded, form: Form): Promise<Form> {
  const lists = TABLES.flatMap((name) => {
    const { opened, source } = form[name] ?? {};
    if (!opened || !source || !lacksCodePage(opened, source.choices)) return [];
    return [[name, {
      ...form[name],
      source: { ...source, choices: { ...source.choices, encoding: USUAL_CODE_PAGE } },
    }]];
  });
  return lists.length > 0 ? { ...form, ...await readLists(sites, { ...form, ...Object.fromEntries(lists) }) } : form;
}

function lacksCodePage({ remarks: [refusal] }: Answer<unknown>, { encoding }: Source["choices"]): boolean {
  return refusal?.line !== undefined && encoding === undefined;
}

/** The entries that ask today what `form` asked then. Its lists must have been read. */
export function upgradedForm(form: Form, scene: Scene | undefined): Form {
  // A field that the question did not have was hidden and had no effect, and a budget did not choose the goal.
  const { serve, budget, ...entered } = withSurePoints(form.fields);
  // An empty price was 0.
  const others = { ...form.candidates?.source.choices.columns.price && { fixedCost: "0" }, ...entered };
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
