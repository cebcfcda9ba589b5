/** What the user does to the tables and the form. */

import { batch } from "@preact/signals";
import type { GoalName } from "../../model/goals/names.ts";
import type { Remedy } from "../../model/remedy.ts";
import { OWN_READING, SETTINGS } from "../../model/settings.ts";
import type { ListName, Source, TableName } from "../engine/messages.ts";
import { type Field, type Fields, soughtField } from "../question/fields.ts";
import { type Form, type List, LIST_NAMES, type Loaded } from "../question/form.ts";
import { rangeCarried } from "../question/numbers.ts";
import { step } from "./history.ts";
import { offerBack } from "./put_away.ts";
import { meetWaiting } from "./results.ts";
import { current, form, loaded, tab, toast, work } from "./state.ts";
import { type Lists, readList, readLists, readSites, whileReading, withDivided } from "./tables.ts";
import { interrupting, inTurn } from "./turns.ts";
import { backdropsOf, withBackdrops } from "./work.ts";

type Choices = Source["choices"];

/** Opens the user's own file, or with a `credit` a sample. */
export function openSites(file: File, credit?: string): Promise<void> {
  return interrupting(async () => {
    await takeSites({ file, choices: { columns: {} } }, credit, true);
    await meetWaiting();
  });
}

/** Reads a table another way. The `change` is made from how it is read when its turn comes. */
export function choose(
  table: TableName,
  change: Partial<Choices> | ((table: List | Loaded) => Partial<Choices>),
): Promise<void> {
  return (table === "sites" ? interrupting : inTurn)(async () => {
    const now = table === "sites" ? loaded.value : form.value[table];
    if (!now) return;
    const { file, choices } = now.source;
    const source = { file, choices: { ...choices, ...typeof change === "function" ? change(now) : change } };
    if (table !== "sites") return await takeList(table, { ...form.value[table], source });
    await takeSites(source, loaded.value!.credit, false);
    await meetWaiting();
  });
}

/** Gives the setting that would lift a refusal of the `table` or of the question. */
export async function applyRemedy(table: TableName, [setting, value]: Remedy): Promise<void> {
  if (setting === "maxRadius") return setFields({ [setting]: value });
  const [name, role] = setting.split(".");
  const owner = role || OWN_READING.some((own) => own === name) ? table : "sites";
  await choose(
    owner,
    ({ source }) => role ? { columns: { ...source.choices.columns, [role]: value } } : { [name]: value ?? true },
  );
}

/** Entries carry over to any table of the user's. They would not suit a sample, and would override a contest file. */
function takeSites(source: Source, credit: string | undefined, isNewFile: boolean): Promise<void> {
  return whileReading("sites", source, async () => {
    const read = await readSites(source, credit);
    const former = loaded.value?.value ?? loaded.value?.former;
    const sites = read.value ? read : { ...read, former: former && { unit: former.unit } };
    const isFresh = isNewFile && former !== undefined && (credit !== undefined || read.value?.terms !== undefined);
    let lists: Lists = isFresh ? {} : await readLists(sites, form.value);
    for (const name of LIST_NAMES) lists = await withDivided(sites, lists, name);
    const before = work.value;
    const entries = isFresh
      ? { fields: { timeLimit: before.form.fields.timeLimit } }
      : inUnitOf({ ...before.form, ...lists }, former, sites.value);
    // Pins and names are for one table, in any of its versions.
    const isSameTable = !isFresh && current.value?.loaded.source.file.name === source.file.name;
    const after = {
      ...before,
      loaded: sites,
      form: entries,
      current: isSameTable ? before.current : undefined,
      setback: undefined,
    };
    batch(() => {
      step(() => isFresh || !isNewFile ? after : withBackdrops(after, backdropsOf(before, before.loaded)));
      if (isNewFile || !sites.value) tab.value = "sites";
      if (isFresh) offerBack(before, true);
    });
  });
}

/** A range keeps its meaning when the unit of lengths changes. A cost cannot, so the user is told. */
function inUnitOf(entries: Form, from: Loaded["former"], to: Loaded["former"]): Form {
  if (!from || !to || from.unit === to.unit) return entries;
  if (entries.fields.radiusCost && to.unit) {
    toast.value = { text: `Lengths are now in ${to.unit}, also for “${SETTINGS.radiusCost.label}”`, isRefusal: false };
  }
  const carried = (fields: Fields): Fields =>
    fields.maxRadius ? { ...fields, maxRadius: rangeCarried(fields.maxRadius, from.unit, to.unit) } : fields;
  return { ...entries, fields: carried(entries.fields), aside: entries.aside && carried(entries.aside) };
}

function amend(change: Partial<Form>, series?: unknown): void {
  step((before) => ({ ...before, form: { ...before.form, ...change } }), series);
}

/** What is typed into one field is one step, until the user leaves it. */
export function type(field: Field, text: string): void {
  amend({ fields: { ...form.value.fields, [field]: text } }, field);
}

/** Sets some fields, and picks any `goal`, in one step. */
export function setFields(fields: Fields, goal?: GoalName): void {
  const picked = { ...form.value, ...goal && withGoal(form.value, goal) };
  amend({ ...picked, fields: { ...picked.fields, ...fields } });
}

export function pickGoal(goal: GoalName | undefined): void {
  if (goal !== form.value.goal) amend(withGoal(form.value, goal));
}

/** Without a goal, it follows the fields again. The field that the goal seeks is emptied, lest it be a limit. */
function withGoal({ fields: entered, aside }: Form, goal: GoalName | undefined): Partial<Form> {
  const fields: Fields = { ...aside, ...Object.fromEntries(Object.entries(entered).filter(([, text]) => text)) };
  const sought = goal && soughtField(goal);
  return sought
    ? { goal, fields: { ...fields, [sought]: "" }, aside: { [sought]: fields[sought] } }
    : { goal, fields, aside: undefined };
}

export function openList(name: ListName, file: File): Promise<void> {
  return inTurn(async () => {
    const awaited = form.value[name]?.standsInFor;
    await takeList(name, {
      source: { file, choices: awaited?.name === file.name ? awaited.choices : { columns: {} } },
    });
    tab.value = name;
  });
}

export function takeOwnSites(): Promise<void> {
  return inTurn(() =>
    loaded.value &&
    takeList("candidates", { source: { file: loaded.value.source.file, choices: { columns: {} } }, isOwn: true })
  );
}

export function removeList(name: ListName): Promise<void> {
  return inTurn(() => form.value[name] && amend({ [name]: undefined }));
}

function takeList(name: ListName, list: List): Promise<void> {
  return whileReading(name, list.source, async () => {
    const { existing, candidates } = form.value;
    const lists = { existing, candidates, [name]: await readList(loaded.value, name, list) };
    amend(await withDivided(loaded.value, lists, name));
  });
}

export function setStart(start: File | undefined): Promise<void> {
  return inTurn(() => amend({ start }));
}
