/** All that the user has entered, and the query that it makes. */

import { givenIn } from "../../formats/given.ts";
import { isPrj } from "../../formats/terrain/open.ts";
import type { GoalName } from "../../model/goals/names.ts";
import { goalFor } from "../../model/question.ts";
import { type Given, OWN_READING, TABLES } from "../../model/settings.ts";
import { type Scale, scaleIn } from "../../model/units.ts";
import type { ListName, ListPositions, Opened, Query, Scene, Shelved, Source } from "../engine/messages.ts";
import { type Context, type Fields, fill, type Filled } from "./fields.ts";

/** The sites' file, and what came of reading it. */
export interface Loaded extends Opened<Scene> {
  readonly source: Source;
  /** Whom to credit, for a sample. */
  readonly credit?: string;
  /** If it is refused: the scene that the entries were last read against. */
  readonly former?: Pick<Scene, "unit">;
}

/** A table of existing hubs or of candidates, or a matrix. */
export interface List {
  readonly source: Source;
  /** Whether it is the sites' own file, whichever that is. */
  readonly isOwn?: boolean;
  /** The table that a stored plan names and how it was read, if this holds only what the plan knows of that. */
  readonly standsInFor?: { readonly name: string; readonly choices: Source["choices"] };
  readonly opened?: Opened<ListPositions>;
}

/** What the hubs stand on. */
export interface Footing {
  /** The rasters, with any .prj files. */
  readonly terrain?: readonly File[];
  readonly terrainCrs?: string;
  /** The backdrops that are closed to hubs. */
  readonly avoid?: readonly File[];
  readonly allowSea?: true;
}

export interface Form extends Footing {
  readonly fields: Fields;
  /** The goal that the user has picked. Without one, it follows the fields. */
  readonly goal?: GoalName;
  /** The entry that was set aside while that goal seeks it. */
  readonly aside?: Fields;
  readonly existing?: List;
  readonly candidates?: List;
  readonly matrix?: List;
  readonly start?: File;
}

/** What a list's settings begin with. */
export function prefixOf(name: ListName): "existing" | "candidate" | "matrix" {
  return name === "candidates" ? "candidate" : name;
}

function givenForList(name: ListName, { file, choices }: Source): Given {
  const columns = Object.entries(choices.columns).map(([role, header]) => `${role}=${header.replace(/\s+/g, " ")}`);
  const own = [...OWN_READING.map((option) => [option, choices[option]]), ["columns", columns.join("\n")]];
  const settings = own.filter(([, value]) => value).map(([option, value]) => [`${prefixOf(name)}.${option}`, value]);
  return { [name]: asPath(file.name), ...Object.fromEntries(settings), ...choices.unit && { unit: choices.unit } };
}

export function givenForLists(form: Pick<Form, ListName>): Given {
  return Object.assign({}, ...TABLES.map((name) => form[name] && givenForList(name, form[name].source)));
}

/** The command finds a .prj by itself. */
function givenForGround({ terrain, terrainCrs, avoid, allowSea }: Footing): Given {
  const pathsOf = (files: readonly File[]): string => files.map(({ name }) => asPath(name)).join("\n");
  return {
    ...terrain && { terrain: pathsOf(terrain.every(isPrj) ? terrain : terrain.filter((file) => !isPrj(file))) },
    ...terrain && terrainCrs && { terrainCrs },
    ...avoid && { avoid: pathsOf(avoid) },
    ...allowSea && { allowSea },
  };
}

const fileIds = new WeakMap<File, number>();
let lastFileId = 0;

export function filesOf(form: Pick<Form, ListName> & Footing): Pick<Query, ListName | "terrain" | "avoid" | "files"> {
  const { terrain, avoid } = form;
  const tables = TABLES.map((name) => form[name]?.source.file);
  const idOf = (file?: File): number | undefined =>
    file && (fileIds.get(file) ?? fileIds.set(file, ++lastFileId).get(file));
  const files = JSON.stringify([tables, terrain, avoid].map((some) => some?.map(idOf)));
  return { ...Object.fromEntries(TABLES.map((name, at) => [name, tables[at]])), terrain, avoid, files };
}

/** Tables, and the entries for them, as in a run. */
export interface Desk {
  readonly loaded?: Loaded;
  readonly form: Form;
}

/** What the lengths are in. */
export function scaleOf({ loaded, form }: Desk): Scale {
  return form.matrix ? scaleIn(form.matrix.opened?.value?.links?.unit) : { unit: loaded?.value?.unit };
}

export function hasLengths({ form }: Desk): boolean {
  return form.matrix?.opened?.value?.links?.hasLengths ?? true;
}

export function hasMap({ loaded, form }: Desk): boolean {
  return loaded?.value !== undefined && !loaded.value.isUnplaced && !form.matrix?.opened?.value?.isUnplaced;
}

export function contextOf(form: Form, scene: Scene | undefined): Context {
  const existing = form.existing?.opened?.value?.x.length;
  const links = form.matrix && (form.matrix.opened?.value?.links ?? { hasLengths: true, hasHoles: true });
  return { goal: form.goal, scene, existing, lists: { ...givenForLists(form), ...givenForGround(form) }, links };
}

export function filledOf(form: Form, scene: Scene | undefined): Filled {
  return fill(form.fields, contextOf(form, scene));
}

let queries = 0;

export function shelved({ source, value: scene }: Loaded): Shelved {
  return { scene: scene!.id, source };
}

export function queryOf(loaded: Loaded, form: Form): Query {
  const { source, value: scene } = loaded;
  return {
    id: ++queries,
    ...shelved(loaded),
    given: {
      ...filledOf(form, scene).given,
      ...givenIn(source.choices),
      ...givenForLists(form),
      ...givenForGround(form),
    },
    ...filesOf(form),
  };
}

/** Whether two queries ask the same of the same tables, whatever their searches are given. */
export function asksTheSame(one: Query, other: Query): boolean {
  const [ours, theirs] = [one, other].map(({ given }) => keyOf({ ...given, timeLimit: undefined, start: undefined }));
  return ours === theirs && one.scene === other.scene && one.files === other.files;
}

export function readsTheSame(one: Source, other: Source): boolean {
  return one.file === other.file && one.choices.lackPositions === other.choices.lackPositions &&
    keyOf(givenIn(one.choices)) === keyOf(givenIn(other.choices));
}

function keyOf(given: Given): string {
  return JSON.stringify(given, Object.keys(given).sort());
}

/** The query as it is recorded once its search has begun from the form's earlier plan. */
export function withStart(query: Query, { start }: Form): Query {
  return { ...query, given: { ...query.given, start: asPath(start!.name) } };
}

export function asksForCost({ given }: Query): boolean {
  return goalFor(given, true).weighsCosts === true;
}

/** A file's name as a command takes it. */
export function asPath(name: string): string {
  return name.startsWith("-") ? `./${name}` : name;
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^.]*$/, "");
}
