/** A JSON result that the user brings. It waits for its sites, and then sets the form and is shown as a run. */

import { batch, effect, type Signal, signal } from "@preact/signals";
import { choicesOf, fileNameIn, givenIn } from "../../formats/given.ts";
import type { TermRole } from "../../formats/table/options.ts";
import { among } from "../../model/given.ts";
import { type Given, namesIn, OWN_READING, OWN_TERMS, type SettingName } from "../../model/settings.ts";
import type { Outcome, Stored } from "../../planner/drafts/draft.ts";
import type { Answer, ListName, Source } from "../engine/messages.ts";
import { fieldsFor } from "../question/fields.ts";
import {
  contextOf,
  filledOf,
  type Form,
  type List,
  type Loaded,
  prefixOf,
  queryOf,
  withoutExtension,
} from "../question/form.ts";
import { engine } from "../workers.ts";
import { goBackTo, nextNumber, record } from "./history.ts";
import { choose, withListsRead } from "./inputs.ts";
import { current, form, isBusy, loaded, ownFiles, type Run, setback, tab, toast } from "./state.ts";

interface Waiting extends Stored {
  readonly file: File;
  /** The sites' file that has been read as the result says. */
  readonly appliedTo?: File;
}

export const waiting: Signal<Waiting | undefined> = signal();

export async function openResult(file: File): Promise<void> {
  const { value: stored, remarks } = await engine.questionIn(file);
  engine.stop();
  if (stored) waiting.value = { ...stored, file };
  else toast.value = remarks[0];
}

effect(() => {
  const [result, sites] = [waiting.value, loaded.value];
  if (result && sites && !isBusy.value) queueMicrotask(() => meet(result, sites));
});

async function meet(result: Waiting, sites: Loaded): Promise<void> {
  if (waiting.value !== result || loaded.value !== sites || isBusy.value) return;
  const given = among(result.given, namesIn("reading"));
  const isReadSo = Object.keys(given).length === 0 ||
    JSON.stringify(givenIn(sites.source.choices)) === JSON.stringify(givenIn(choicesOf(given)));
  if (!isReadSo && result.appliedTo !== sites.source.file) {
    waiting.value = { ...result, appliedTo: sites.source.file };
    return await choose("sites", choicesOf(given));
  }
  if (!sites.value) return;
  waiting.value = undefined;
  const lists = await withListsRead(sites, {
    fields: {},
    existing: listFor("existing", result, sites),
    candidates: listFor("candidates", result, sites),
  });
  await showResult(result.file, sites, {
    ...lists,
    ...fieldsFor(result.given, contextOf(lists, sites.value)),
    start: result.file,
  });
}

async function showResult(file: File, sites: Loaded, entries: Form): Promise<void> {
  const query = queryOf(sites, entries);
  const { faults, lacks } = filledOf(entries, sites.value);
  const [fault] = Object.values({ ...lacks, ...faults });
  const { value: outcome, remarks }: Answer<Outcome> = fault
    ? { remarks: [{ text: `Cannot use the plan's settings. ${fault}`, isRefusal: true }] }
    : await engine.openPlan(query, file);
  if (loaded.value !== sites) return;
  if (!outcome) return void (setback.value = remarks);
  const number = nextNumber();
  const run: Run = {
    number,
    family: number,
    loaded: sites,
    form: entries,
    query,
    kind: "opened",
    story: `Opened from ${file.name}`,
    remarks,
    outcome,
    proof: signal(),
  };
  batch(() => {
    record(run, current.value);
    goBackTo(run);
    tab.value = "hubs";
  });
}

/** The list that a result names, if the user has opened that. Or else the result's own hubs stand in for it. */
function listFor(name: ListName, { given, lists, file }: Waiting, sites: Loaded): List | undefined {
  const named = typeof given[name] === "string" ? String(fileNameIn(given[name])) : undefined;
  const open = form.value[name]?.source.file;
  const isOwn = name === "candidates" && named === sites.source.file.name;
  const found = isOwn ? sites.source.file : open?.name === named ? open : undefined;
  if (found) return { source: { file: found, choices: listChoicesIn(name, given) }, isOwn };
  if (lists[name] === undefined) return undefined;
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
  const terms = (Object.keys(OWN_TERMS) as TermRole[]).filter((role) => name === "candidates" || role !== "price");
  const picks = [
    ...terms.map((role) => [role, textOf(`${role}Column`)]),
    ...textOf(`${prefixOf(name)}.columns`)?.split("\n").map((line) =>
      /^\s*(\w+)\s*=(.*)$/.exec(line)?.slice(1) ?? []
    ) ?? [],
  ];
  return {
    ...Object.fromEntries(OWN_READING.map((option) => [option, textOf(`${prefixOf(name)}.${option}`)])),
    columns: Object.fromEntries(
      picks.filter(([, header]) => header).map(([role, header]) => [role!.toLowerCase(), header]),
    ),
  };
}
