/** What the user does to the tables and the form. */

import { batch } from "@preact/signals";
import { typed } from "../../model/given.ts";
import type { GoalName } from "../../model/goals/names.ts";
import type { Remedy } from "../../model/remedy.ts";
import { OWN_READING, SETTINGS, tableOf, TABLES } from "../../model/settings.ts";
import { unitOf } from "../../model/units.ts";
import { quote } from "../../model/wording.ts";
import type { ListName, Opened, Source, TableName } from "../engine/messages.ts";
import { type Field, type Fields, soughtField } from "../question/fields.ts";
import { type Form, type List, type Loaded, scaleOf } from "../question/form.ts";
import { rangeCarried } from "../question/numbers.ts";
import { step } from "./history.ts";
import { offerBack } from "./put_away.ts";
import { meetWaiting } from "./results.ts";
import { current, form, loaded, tab, toast, work } from "./state.ts";
import { areOfMatrix, type Lists, readLists, readSites, sitesOfMatrix, whileReading } from "./tables.ts";
import { interrupting, inTurn } from "./turns.ts";
import { backdropsOf, withBackdrops } from "./work.ts";

type Choices = Source["choices"];

/** Opens the user's own file, or with a `credit` a sample, which may come with `entries`. */
export function openSites(file: File, credit?: string, entries?: Form): Promise<void> {
  return interrupting(async () => {
    await takeSites({ file, choices: { columns: {} } }, credit, true, entries);
    await meetWaiting();
  });
}

/** Reads a table another way. The `change` is made from how it is read when its turn comes. */
export function choose(
  table: TableName,
  change: Partial<Choices> | ((table: List | Loaded) => Partial<Choices>),
): Promise<void> {
  return turnFor(table)(async () => {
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
  const list = tableOf(setting);
  const [name, role, header] = list && setting.endsWith(".columns")
    ? ["columns", ...value!.split(/=(.*)/s)]
    : [...setting.split(".").slice(list ? 1 : 0), value];
  const isOwn = name === "columns" ? table !== "matrix" : OWN_READING.some((own) => own === name);
  await choose(
    list ?? (isOwn ? table : "sites"),
    ({ source }) =>
      name === "columns" ? { columns: { ...source.choices.columns, [role!]: header } } : { [name!]: value ?? true },
  );
}

/** A matrix may change the sites, so it ends any search as they do. */
function turnFor(table: TableName): typeof interrupting {
  return table === "sites" || table === "matrix" || form.value.matrix ? interrupting : inTurn;
}

/** Entries carry over to any table of the user's. They would not suit a sample, and would override a contest file. */
function takeSites(source: Source, credit: string | undefined, isNewFile: boolean, own?: Form): Promise<void> {
  return whileReading("sites", source, async () => {
    const read = await readSites(source, form.value.matrix !== undefined && credit === undefined, credit);
    const former = loaded.value?.value ?? loaded.value?.former;
    const sites = read.value ? read : { ...read, former: former && { unit: former.unit } };
    const isFresh = isNewFile && (former ?? own) !== undefined &&
      (credit !== undefined || read.value?.terms !== undefined);
    const lists = isFresh ? {} : await readLists(sites, form.value, { fillsOther: true });
    const before = work.value;
    const entries = isFresh
      ? { ...own, fields: { ...own?.fields, timeLimit: before.form.fields.timeLimit } }
      : inUnitOf({ ...before.form, ...lists }, lists.matrix ? undefined : former, sites.value);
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
  return turnFor(name)(async () => {
    const awaited = form.value[name]?.standsInFor;
    await takeList(name, {
      source: { file, choices: awaited?.name === file.name ? awaited.choices : { columns: {} } },
    });
    tab.value = name;
    await meetWaiting();
  });
}

/** Takes the file that was refused as sites for a matrix, which then gives its own. */
export function openAsMatrix(): Promise<void> {
  return interrupting(async () => {
    const { file } = loaded.value!.source;
    await takeList("matrix", { source: { file, choices: { columns: {} } } }, true);
    tab.value = "matrix";
  });
}

export async function nameUnit(text: string): Promise<void> {
  const unit = text.trim() || undefined;
  const fault = unit && typed("unit", unit).fault;
  if (!fault) return await choose("matrix", { unit });
  toast.value = { text: `“${SETTINGS.unit.label}” is ${quote(unit)}, but ${fault}`, isRefusal: true };
}

export function takeOwnSites(): Promise<void> {
  return turnFor("candidates")(async () =>
    loaded.value &&
    await takeList("candidates", { source: { file: loaded.value.source.file, choices: { columns: {} } }, isOwn: true })
  );
}

export function removeList(name: ListName): Promise<void> {
  return turnFor(name)(async () => form.value[name] && await takeList(name, undefined));
}

function takeList(name: ListName, list: List | undefined, dropsSites = false): Promise<void> {
  return whileReading(name, (list ?? form.value[name])!.source, async () => {
    const [open, { existing, candidates, matrix }] = [dropsSites ? undefined : loaded.value, form.value];
    const wanted = { existing, candidates, matrix, [name]: list };
    const { sites, refusal } = await sitesBeside(wanted, open, matrix);
    const named = sites === open && name !== "matrix" ? [name] : TABLES;
    const lists = refusal
      ? { ...wanted, matrix: { ...wanted.matrix!, opened: refusal } }
      : await readLists(sites, wanted, { named, fillsOther: list !== undefined && name !== "matrix" });
    step((before) => {
      const after = { ...before, loaded: sites, form: { ...before.form, ...lists } };
      // A unit that is only named leaves the lengths as they were.
      if (matrix?.source.file === lists.matrix?.source.file || !open?.value) return after;
      const [from, to] = [before, after].map((desk) => ({ unit: unitOf(scaleOf(desk)) }));
      return { ...after, form: inUnitOf(after.form, from, to) };
    });
  });
}

/** The `open` sites as they are beside some lists. Without any, a matrix gives its own, unless it is refused. */
async function sitesBeside(
  lists: Lists,
  open: Loaded | undefined,
  earlier: List | undefined,
): Promise<{ readonly sites?: Loaded; readonly refusal?: Opened<never> }> {
  const hasMatrix = lists.matrix !== undefined;
  if (open && !(hasMatrix && areOfMatrix(open, earlier))) {
    const isTouched = hasMatrix ? !open.value && open.preview.lacksPositions : open.source.choices.lackPositions;
    return { sites: isTouched ? await readSites(open.source, hasMatrix, open.credit) : open };
  }
  if (!hasMatrix) return {};
  const { value: source, ...refusal } = await sitesOfMatrix(lists, open?.source);
  if (!source) return { sites: open, refusal };
  return { sites: source.file === open?.source.file ? open : await readSites(source, true) };
}

export function setStart(start: File | undefined): Promise<void> {
  return inTurn(() => amend({ start }));
}
