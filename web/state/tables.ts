/** Reads the sites and the lists. Nothing here changes the work. */

import { givenIn } from "../../formats/given.ts";
import { engine } from "../engine/link.ts";
import type { ListName, Source, TableName } from "../engine/messages.ts";
import {
  type Form,
  givenForList,
  type List,
  LIST_NAMES,
  type Loaded,
  readsTheSame,
  shelved,
} from "../question/form.ts";
import { numbered } from "../question/picking.ts";
import { reading, runs } from "./state.ts";

export type Lists = Pick<Form, ListName>;

/** Shows that a table is being read, until `read` is done. */
export async function whileReading<Value>(
  table: TableName,
  source: Source,
  read: () => Promise<Value>,
): Promise<Value> {
  reading.value = { ...source, table };
  try {
    return await read();
  } finally {
    reading.value = undefined;
  }
}

/** Sites that a run was made with are not read again, so that it can come back into view. */
export async function readSites(source: Source, credit?: string): Promise<Loaded> {
  const known = runs.value.find(({ loaded }) => readsTheSame(loaded.source, source));
  return known?.loaded ?? { ...await engine.open(source), source, credit };
}

/** A list that is refused stays in the form, so that no search runs without it unnoticed. */
export async function readList(sites: Loaded | undefined, name: ListName, list: List): Promise<List> {
  if (!sites?.value) return { ...list, opened: undefined };
  const { file, choices: { sheet, layer, crs } } = sites.source;
  const source = list.isOwn ? { file, choices: { ...list.source.choices, sheet, layer, crs } } : list.source;
  const given = { ...givenIn(sites.source.choices), ...givenForList(name, source) };
  const opened = await engine.openList({ ...shelved(sites), given, [name]: source.file });
  // What was said of the sites need not be said of them as candidates.
  const remarks = opened.remarks.filter(({ text }) => !sites.remarks.some((said) => text.endsWith(said.text)));
  const preview = source.choices.noHeader ? numbered(opened.preview) : opened.preview;
  return { ...list, source, opened: { ...opened, preview, remarks } };
}

export async function readLists(sites: Loaded | undefined, lists: Lists): Promise<Lists> {
  const read = await Array.fromAsync(
    LIST_NAMES,
    async (name) => [name, lists[name] && await readList(sites, name, lists[name])],
  );
  return Object.fromEntries(read);
}

/** A table whose column `existing` divides it also fills the other list. */
export async function withDivided(sites: Loaded | undefined, lists: Lists, name: ListName): Promise<Lists> {
  const other = name === "existing" ? "candidates" : "existing";
  if (!lists[name]?.opened?.value?.isDivided || lists[other]) return lists;
  return { ...lists, [other]: await readList(sites, other, { source: lists[name].source }) };
}
