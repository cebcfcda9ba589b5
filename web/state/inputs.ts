/** What the user does to the tables and the form. */

import { batch, effect } from "@preact/signals";
import { givenIn } from "../../formats/given.ts";
import type { GoalName } from "../../model/goals/names.ts";
import type { Remedy } from "../../model/remedy.ts";
import { OWN_READING } from "../../model/settings.ts";
import type { ListName, Source, TableName } from "../engine/messages.ts";
import { type Field, type Fields, soughtField } from "../question/fields.ts";
import { type Form, givenForList, type List, LIST_NAMES, type Loaded } from "../question/form.ts";
import { numbered } from "../question/picking.ts";
import { engine } from "../workers.ts";
import { coalesced } from "./coalesce.ts";
import {
  current,
  form,
  loaded,
  pointed,
  reading,
  scene,
  selected,
  setback,
  sketch,
  tab,
  type Underlay,
  underlays,
} from "./state.ts";

/** Entries that were set aside while a question asked for them. */
let setAside: Fields = {};

/** Opens the user's own file, or with a `credit` a sample. */
export async function openSites(
  file: File,
  credit?: string,
  choices: Source["choices"] = { columns: {} },
): Promise<void> {
  const hadSites = scene.value !== undefined;
  await read({ file, choices }, credit, (sites) => {
    tab.value = "sites";
    // Entries carry over to a new version of a table. They would not suit a sample, and would override a contest file.
    if (!hadSites || (credit === undefined && !sites.value?.terms)) return;
    form.value = { fields: { timeLimit: form.value.fields.timeLimit } };
    underlays.value = [];
    setAside = {};
  });
}

/** Reads a table another way. */
export async function choose(table: TableName, change: Partial<Source["choices"]>): Promise<void> {
  const { file, choices } = table === "sites" ? reading.value ?? loaded.value!.source : form.value[table]!.source;
  const source = { file, choices: { ...choices, ...change } };
  await (table === "sites" ? read(source, loaded.value?.credit) : setList(table, { ...form.value[table], source }));
}

/** Gives the setting that would lift a refusal of the `table` or of the question. */
export async function applyRemedy(table: TableName, [setting, value]: Remedy): Promise<void> {
  if (setting === "maxRadius") return setField(setting, value!);
  const [name, role] = setting.split(".");
  const owner = role || OWN_READING.some((own) => own === name) ? table : "sites";
  const { columns } = (owner === "sites" ? loaded.value! : form.value[owner]!).source.choices;
  await choose(owner, role ? { columns: { ...columns, [role]: value } } : { [name]: value ?? true });
}

/** `onRead` runs with the other changes, unless another source is wanted by then. */
async function read(source: Source, credit?: string, onRead?: (sites: Loaded) => void): Promise<void> {
  reading.value = source;
  engine.stop();
  const opened = await engine.open(source).catch((error) => {
    reading.value = undefined;
    throw error;
  });
  if (reading.value !== source) return;
  const sites = { ...opened, source, credit };
  batch(() => {
    loaded.value = sites;
    for (const each of [reading, current, setback, sketch, pointed, selected]) each.value = undefined;
    onRead?.(sites);
    if (!sites.value) tab.value = "sites";
  });
  await Promise.all(LIST_NAMES.map((name) => setList(name, form.value[name])));
}

export function setField(field: Field, text: string): void {
  form.value = { ...form.value, fields: { ...form.value.fields, [field]: text } };
}

/** Without a goal, it follows the fields again. The field that the goal seeks is emptied, lest it be a limit. */
export function pickGoal(goal: GoalName | undefined): void {
  const fields: Fields = {
    ...setAside,
    ...Object.fromEntries(Object.entries(form.value.fields).filter(([, text]) => text)),
  };
  const sought = goal && soughtField(goal);
  setAside = sought ? { [sought]: fields[sought] } : {};
  form.value = { ...form.value, goal, fields: { ...fields, ...sought && { [sought]: "" } } };
}

export async function openList(name: ListName, file: File): Promise<void> {
  tab.value = name;
  const awaited = form.value[name]?.standsInFor;
  await setList(name, { source: { file, choices: awaited?.name === file.name ? awaited.choices : { columns: {} } } });
}

export async function takeOwnSites(): Promise<void> {
  await setList("candidates", { source: { file: loaded.value!.source.file, choices: { columns: {} } }, isOwn: true });
}

/** A list that is refused stays in the form, so that no search runs without it unnoticed. */
export async function setList(name: ListName, list: List | undefined): Promise<void> {
  const sites = loaded.value;
  const unread = list && { ...list, opened: undefined };
  form.value = { ...form.value, [name]: unread };
  // New sites will read it again.
  if (!unread || !sites?.value || reading.value) return;
  const read = await readList(sites, name, unread);
  if (form.value[name] !== unread) return;
  form.value = { ...form.value, [name]: read };
  const other = name === "existing" ? "candidates" : "existing";
  if (read.opened?.value?.isDivided && !form.value[other]) await setList(other, { source: read.source });
}

export async function readList(sites: Loaded, name: ListName, list: List): Promise<List> {
  const { file, choices: { sheet, layer, crs } } = sites.source;
  const source = list.isOwn ? { file, choices: { ...list.source.choices, sheet, layer, crs } } : list.source;
  const given = { ...givenIn(sites.source.choices), ...givenForList(name, source) };
  const opened = await engine.openList({ scene: sites.value!.id, given, [name]: source.file });
  // What was said of the sites need not be said of them as candidates.
  const remarks = opened.remarks.filter(({ text }) => !sites.remarks.some((said) => text.endsWith(said.text)));
  const preview = source.choices.noHeader ? numbered(opened.preview) : opened.preview;
  return { ...list, source, opened: { ...opened, preview, remarks } };
}

/** The form with its lists read onto these sites. */
export async function withListsRead(sites: Loaded, entries: Form): Promise<Form> {
  const lists = await Array.fromAsync(LIST_NAMES, async (name) => [
    name,
    entries[name] && sites.value ? await readList(sites, name, entries[name]) : entries[name],
  ]);
  return { ...entries, ...Object.fromEntries(lists) };
}

export function setStart(start: File | undefined): void {
  form.value = { ...form.value, start };
}

/** A file of the same name gives way. */
export function addUnderlay(added: Underlay): void {
  underlays.value = [...underlays.value.filter(({ file }) => file.name !== added.file.name), added];
}

export function removeUnderlay(file: File): void {
  underlays.value = underlays.value.filter((other) => other.file !== file);
}

const readUnderlays = coalesced(async () => {
  const id = scene.peek()?.id;
  for (const { file } of id === undefined ? [] : underlays.peek().filter(({ read }) => read?.scene !== id)) {
    if (scene.peek()?.id !== id) return;
    const read = { ...await engine.openBackdrop(id!, file), scene: id! };
    underlays.value = underlays.peek().map((other) => other.file === file ? { file, read } : other);
  }
});
effect(() => void (scene.value && underlays.value.length > 0 && queueMicrotask(readUnderlays)));
