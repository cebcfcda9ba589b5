/** Reads the sites and the lists. Nothing here changes the work. */

import { givenIn } from "../../formats/given.ts";
import { LF } from "../../formats/table/text.ts";
import { TABLES } from "../../model/settings.ts";
import { engine } from "../engine/link.ts";
import type { ListName, Opened, Source, TableName } from "../engine/messages.ts";
import {
  filesOf,
  type Form,
  givenForLists,
  type List,
  type Loaded,
  readsTheSame,
  shelved,
  withoutExtension,
} from "../question/form.ts";
import { numbered } from "../question/picking.ts";
import { ownFiles, reading, runs } from "./state.ts";

/** So much of a text shows what it is. */
const FIRST_BYTES = 1 << 20;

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
async function readAs(source: Source, credit?: string): Promise<Loaded> {
  const known = runs.value.find(({ loaded }) => readsTheSame(loaded.source, source));
  return known?.loaded ?? { ...await engine.open(source), source, credit };
}

/** Only beside a matrix may they lack positions. */
export async function readSites({ file, choices }: Source, hasMatrix: boolean, credit?: string): Promise<Loaded> {
  const { lackPositions: _, ...plain } = choices;
  const read = await readAs({ file, choices: plain }, credit);
  const isMended = hasMatrix && !read.value && read.preview.lacksPositions;
  return isMended ? await readAs({ file, choices: { ...plain, lackPositions: true } }, credit) : read;
}

/** A list that is refused stays in the form, so that no search runs without it unnoticed. */
async function readList(sites: Loaded | undefined, name: ListName, lists: Lists): Promise<List> {
  const list = lists[name]!;
  const isBlocked = name === "matrix" &&
    [lists.existing, lists.candidates].some((other) => other && !other.opened?.value);
  if (!sites?.value || isBlocked) return { ...list, opened: undefined };
  const { file, choices: { sheet, layer, crs } } = sites.source;
  const source = list.isOwn ? { file, choices: { ...list.source.choices, sheet, layer, crs } } : list.source;
  const read = name === "matrix" ? lists : { [name]: { source } };
  const given = { ...givenIn(sites.source.choices), ...givenForLists({ matrix: lists.matrix, ...read }) };
  const opened = await engine.openList(name, { ...shelved(sites), given, ...filesOf(read) });
  // What was said of the sites need not be said of them as candidates, nor that of the lists with the matrix.
  const remarks = opened.remarks.filter(({ text, isRefusal }) =>
    name === "matrix" ? isRefusal || text.startsWith("Matrix") : !sites.remarks.some((said) => text.endsWith(said.text))
  );
  const preview = source.choices.noHeader ? numbered(opened.preview) : opened.preview;
  return { ...list, source, opened: { ...opened, preview, remarks } };
}

/** Reads the lists that are `named`. A matrix is read last and each time, as it is held against the others. */
export async function readLists(
  sites: Loaded | undefined,
  { existing, candidates, matrix }: Lists,
  { named = TABLES, fillsOther = false }: { named?: readonly ListName[]; fillsOther?: boolean } = {},
): Promise<Lists> {
  const lists = { existing, candidates, matrix };
  for (const [name, other] of [["existing", "candidates"], ["candidates", "existing"]] as const) {
    if (!lists[name] || !named.includes(name)) continue;
    const { opened, source } = lists[name] = await readList(sites, name, lists);
    // A table whose column `existing` divides it also fills the other list.
    if (fillsOther && opened?.value?.isDivided && !lists[other]) {
      lists[other] = await readList(sites, other, { ...lists, [other]: { source } });
    }
  }
  return { ...lists, matrix: matrix && await readList(sites, "matrix", lists) };
}

/** The sites that a matrix has of itself, as a file. One that is `known` is kept if nothing has changed. */
export async function sitesOfMatrix(lists: Lists, known?: Source): Promise<Opened<Source>> {
  const { choices = { columns: {} }, file } = known ?? {};
  const given = { ...givenIn({ ...choices, columns: {} }), ...givenForLists(lists) };
  const { value: text, ...rest } = await engine.sitesIn({ given, ...filesOf(lists) });
  if (text === undefined) return rest;
  const own = await file?.text() === text ? file! : new File([text], ownSitesName(lists.matrix!));
  ownFiles.add(own);
  return { ...rest, value: { file: own, choices } };
}

export function areOfMatrix({ source: { file } }: Loaded, matrix: List | undefined): boolean {
  return matrix !== undefined && ownFiles.has(file) && file.name === ownSitesName(matrix);
}

function ownSitesName({ source }: List): string {
  return `${withoutExtension(source.file.name)}-sites.json`;
}

/** Whether the start of a file has no positions, but lengths from some of the sites to several places. */
export async function isMatrixFor(open: Loaded, file: File): Promise<boolean> {
  if (file.name === open.source.file.name) return false;
  const isText = /\.([ct]sv|txt)$/i.test(file.name) && file.size > FIRST_BYTES;
  const head = isText && new Uint8Array(await file.slice(0, FIRST_BYTES).arrayBuffer());
  const source = {
    file: head ? new File([head.subarray(0, head.lastIndexOf(LF) + 1)], file.name) : file,
    choices: { columns: {} },
  };
  if (await engine.holdsSites(source.file)) return false;
  const sites = open.value ? open : await readSites(open.source, true);
  const { value, remarks: [refusal] = [] } = (await readList(sites, "matrix", { matrix: { source } })).opened ?? {};
  const isInDoubt = refusal?.remedies?.some(([setting]) => setting === "matrix.columns");
  return value ? value.links!.hasLengths && value.x.length > 1 : isInDoubt === true;
}
