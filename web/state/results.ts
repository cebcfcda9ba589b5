/** A JSON result that the user brings. It waits for its sites, and then sets the form and is shown as a run. */

import { batch, type Signal, signal } from "@preact/signals";
import { choicesOf, fileNameIn } from "../../formats/given.ts";
import type { TermRole } from "../../formats/table/options.ts";
import { isPrj } from "../../formats/terrain/open.ts";
import { among } from "../../model/given.ts";
import { type Given, GROUND_FILES, namesIn, OWN_READING, OWN_TERMS, type SettingName } from "../../model/settings.ts";
import type { Outcome, Stored } from "../../planner/drafts/draft.ts";
import { engine } from "../engine/link.ts";
import type { Answer, ListName, Remark, Source } from "../engine/messages.ts";
import { fieldsFor } from "../question/fields.ts";
import {
  contextOf,
  filledOf,
  type Footing,
  type Form,
  type List,
  type Loaded,
  prefixOf,
  queryOf,
  readsTheSame,
  withoutExtension,
} from "../question/form.ts";
import { step } from "./history.ts";
import { offerBack } from "./put_away.ts";
import { form, loaded, ownFiles, tab, toast, work } from "./state.ts";
import { readLists, readSites, whileReading } from "./tables.ts";
import { interrupting } from "./turns.ts";
import { backAt, drawnUnder, nextNumber } from "./work.ts";

interface Waiting extends Stored {
  readonly file: File;
}

const READ_AGAIN = "The table has been read again, with the columns and the options that the plan was made with";

export const waiting: Signal<Waiting | undefined> = signal();

export function openResult(file: File): Promise<void> {
  return interrupting(async () => {
    const { value: stored, remarks } = await engine.questionIn(file);
    if (!stored) return void (toast.value = remarks[0]);
    waiting.value = { ...stored, file };
    await meetWaiting();
  });
}

/** Shows the result that waits, if there are sites for it now. It must be called in a turn. */
export async function meetWaiting(): Promise<void> {
  const [result, open] = [waiting.value, loaded.value];
  const sites = result && open && await readAsFor(result, open);
  if (!result || !sites?.value || lackingFor(result).length > 0) return;
  waiting.value = undefined;
  const lists = await readLists(sites, {
    existing: listFor("existing", result, sites),
    candidates: listFor("candidates", result, sites),
    matrix: listFor("matrix", result, sites),
  });
  const entries = { ...lists, ...footingFor(result) };
  const asked = fieldsFor(result.given, contextOf({ ...entries, fields: {} }, sites.value));
  const notices = sites !== open && open!.value ? [{ text: READ_AGAIN, isRefusal: false }] : [];
  await show(result.file, sites, { ...entries, ...asked, start: result.file }, notices);
}

/** The names of the files that a plan was made with. One from the library has none. */
export function namedFor(name: SettingName, given: Given): string[] {
  return typeof given[name] === "string" ? String(fileNameIn(given[name])).split("\n") : [];
}

/** The files that a plan still waits for. Its own hubs cannot stand in for those. */
export function lackingFor(stored: Stored): string[] {
  const [{ given }, { terrain, avoid }] = [stored, footingFor(stored)];
  const open = {
    matrix: [form.value.matrix?.source.file],
    candidates: [form.value.candidates?.source.file, loaded.value?.source.file],
    terrain,
    avoid,
  };
  return [...given.matrix ? ["matrix", "candidates"] as const : [], ...GROUND_FILES].flatMap((name) =>
    given[name] === true && name === "terrain" && !terrain
      ? "its terrain"
      : namedFor(name, given).filter((named) => !open[name]?.some((file) => file?.name === named))
  );
}

/** The ground of a plan, as far as its files are open. */
function footingFor({ given }: Stored): Footing {
  const open = {
    terrain: form.value.terrain,
    avoid: given.avoid === true ? form.value.avoid : drawnUnder(work.value, work.value),
  };
  const [terrain, avoid] = GROUND_FILES.map((name) => {
    const files = open[name]?.filter((file) =>
      given[name] === true || namedFor(name, given).includes(file.name) || isPrj(file)
    );
    return given[name] && files?.some((file) => !isPrj(file)) ? files : undefined;
  });
  return { terrain, terrainCrs: given.terrainCrs?.toString(), avoid, allowSea: given.allowSea === true || undefined };
}

/** The sites as the result says to read them, if it says so and they can be. */
async function readAsFor({ given }: Waiting, open: Loaded): Promise<Loaded> {
  const reading = among(given, namesIn("reading"));
  const { file, choices: { lackPositions: _, ...asGiven } } = open.source;
  const source = { file, choices: choicesOf(reading) };
  if (Object.keys(reading).length === 0 || readsTheSame(source, { file, choices: asGiven })) return open;
  const sites = await whileReading("sites", source, () => readSites(source, given.matrix !== undefined, open.credit));
  return sites.value ? sites : open;
}

async function show(file: File, sites: Loaded, entries: Form, notices: readonly Remark[]): Promise<void> {
  const query = queryOf(sites, entries);
  const { faults, lacks } = filledOf(entries, sites.value);
  const [fault] = Object.values({ ...lacks, ...faults });
  const { value: outcome, remarks }: Answer<Outcome> = fault
    ? { remarks: [{ text: `Cannot use the plan's settings. ${fault}`, isRefusal: true }] }
    : await engine.openPlan(query, file);
  const before = work.value;
  if (!outcome) return step(() => ({ ...before, setback: { remarks } }));
  const origin = { kind: "opened", file: file.name } as const;
  const run = { number: nextNumber(before), loaded: sites, form: entries, query, origin, outcome };
  batch(() => {
    step(() => backAt(before, { ...run, remarks: [...notices, ...remarks] }));
    offerBack(before, true);
    tab.value = "hubs";
  });
}

/** The list that a result names, if the user has opened that. Or else the result's own hubs stand in for it. */
function listFor(name: ListName, { given, lists, file }: Waiting, sites: Loaded): List | undefined {
  const named = namedFor(name, given).at(0);
  const open = form.value[name]?.source.file;
  const isOwn = name === "candidates" && named === sites.source.file.name;
  const found = isOwn ? sites.source.file : open?.name === named ? open : undefined;
  if (found) return { source: { file: found, choices: listChoicesIn(name, given) }, isOwn };
  if (lists[name] === undefined || (name === "candidates" && given.matrix)) return undefined;
  const standIn = new File([lists[name].text], `${withoutExtension(file.name)}-${name}.json`);
  ownFiles.add(standIn);
  return {
    source: { file: standIn, choices: { columns: lists[name].columns } },
    // All existing hubs are in a plan, but only the candidates that it uses.
    standsInFor: name === "candidates"
      ? { name: named ?? "their table", choices: listChoicesIn(name, given) }
      : undefined,
  };
}

function listChoicesIn(name: ListName, given: Given): Source["choices"] {
  const textOf = (name: SettingName): string | undefined => given[name]?.toString();
  const terms = (Object.keys(OWN_TERMS) as TermRole[]).filter((role) =>
    role !== "height" && (name === "candidates" || (name === "existing" && role !== "price"))
  );
  const picks = [
    ...terms.map((role) => [role, textOf(`${role}Column`)]),
    ...textOf(`${prefixOf(name)}.columns`)?.split("\n").map((line) =>
      /^\s*(\w+)\s*=(.*)$/.exec(line)?.slice(1) ?? []
    ) ?? [],
  ];
  return {
    ...Object.fromEntries(OWN_READING.map((option) => [option, textOf(`${prefixOf(name)}.${option}` as SettingName)])),
    ...name === "matrix" && { unit: textOf("unit") },
    columns: Object.fromEntries(
      picks.filter(([, header]) => header).map(([role, header]) => [role!.toLowerCase(), header]),
    ),
  };
}
