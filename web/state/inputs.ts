/** What the user does to the sites and the form. */

import { batch } from "@preact/signals";
import type { Choices } from "../../formats/table/options.ts";
import type { Remark, Source } from "../engine/messages.ts";
import type { Field } from "../fields.ts";
import { engine } from "../workers.ts";
import { form, loaded, pointed, reading, remarks, scene, shown, sketch, tab } from "./state.ts";

/** How a JSON result begins. */
const RESULT_START = /^\s*\{\s*"version"\s*:\s*\d+\s*,\s*"cost"/;

/** Takes a file that is dropped on no field: a saved result as the earlier plan, and any other as the sites. */
export async function takeDropped(file: File): Promise<void> {
  const head = await file.slice(0, 100).text().catch(() => "");
  if (RESULT_START.test(head)) setStart(file);
  else await openFile(file);
}

/** Opens the user's own file, or with a `credit` a sample. */
export async function openFile(file: File, credit?: string): Promise<void> {
  const hadSites = scene.value !== undefined;
  if (!await read({ file, choices: { columns: {} } }, credit)) return;
  // Entries carry over to a new version of a table. They would not suit a sample, and would override a contest file.
  if (hadSites && (credit !== undefined || scene.value?.terms)) {
    form.value = { fields: { timeLimit: form.value.fields.timeLimit } };
  }
  await setExisting(form.value.existing?.file);
}

/** Reads the same file another way. */
export async function choose(change: Partial<Choices>): Promise<void> {
  const { file, choices } = reading.value ?? loaded.value!.source;
  if (await read({ file, choices: { ...choices, ...change } }, loaded.value?.credit)) {
    await setExisting(form.value.existing?.file);
  }
}

/** Says whether the source is still the wanted one, once it is read. */
async function read(source: Source, credit?: string): Promise<boolean> {
  reading.value = source;
  engine.stop();
  const opened = await engine.open(source).catch((error) => {
    reading.value = undefined;
    throw error;
  });
  if (reading.value !== source) return false;
  batch(() => {
    loaded.value = { ...opened, source, credit };
    reading.value =
      shown.value =
      sketch.value =
      pointed.value =
        undefined;
    remarks.value = [];
    tab.value = "sites";
  });
  return true;
}

export function setField(field: Field, text: string): void {
  batch(() => {
    form.value = { ...form.value, fields: { ...form.value.fields, [field]: text } };
    setRemarks("maxHubs", []);
  });
}

/** A file that is refused stays in the form, so that no search runs without it unnoticed. */
export async function setExisting(file: File | undefined): Promise<void> {
  const unread = file && { file, hubs: [] };
  const sites = scene.value;
  form.value = { ...form.value, existing: unread };
  setRemarks("existing", []);
  // New sites will read it again.
  if (!file || !sites || reading.value) return;
  const answer = await engine.openExisting(sites.id, file);
  if (form.value.existing !== unread) return;
  form.value = { ...form.value, existing: answer.value ?? unread };
  setRemarks("existing", answer.remarks);
}

export function setStart(start: File | undefined): void {
  form.value = { ...form.value, start };
  setRemarks("start", []);
}

function setRemarks(about: Remark["about"], fresh: readonly Remark[]): void {
  remarks.value = [...remarks.value.filter((remark) => remark.about !== about), ...fresh];
}
