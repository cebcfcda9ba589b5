/** Tells of entries that a step has put away, and offers them back. */

import { TABLES } from "../../model/settings.ts";
import { quote, series } from "../../model/wording.ts";
import { FIELDS } from "../question/fields.ts";
import type { Form } from "../question/form.ts";
import { step } from "./history.ts";
import { loaded, toast, work } from "./state.ts";
import { readLists } from "./tables.ts";
import { inTurn } from "./turns.ts";
import { backdropsOf, withBackdrops, type Work } from "./work.ts";

const MOST_NAMED = 4;

/** Entries that a run holds are a click away, and go unmentioned. So do its files, unless it `tellsOfFiles`. */
export function offerBack(before: Work, tellsOfFiles: boolean): void {
  const after = work.value;
  const isInRun = before.runs.some(({ form }) => form === before.form);
  if (isInRun && !tellsOfFiles) return;
  const backdrops = tellsOfFiles ? backdropsOf(before, before.loaded) : [];
  const kept = [...filesIn(after.form), ...backdropsOf(after, after.loaded)];
  const hasLostEntry = FIELDS.some((field) =>
    before.form.fields[field] && before.form.fields[field] !== after.form.fields[field]
  );
  const gone = [
    ...hasLostEntry && !isInRun ? ["your entries"] : [],
    ...[...new Set([...filesIn(before.form), ...backdrops])].filter((file) => !kept.includes(file))
      .map(({ name }) => quote(name)),
  ];
  if (gone.length === 0) return;
  const bringBack = (): Promise<void> =>
    inTurn(async () => {
      const form = { ...before.form, ...await readLists(loaded.value, before.form) };
      step((now) => withBackdrops({ ...now, form }, [...new Set([...backdropsOf(now, now.loaded), ...backdrops])]));
    });
  toast.value = { text: `Put away ${series(gone, MOST_NAMED)}`, isRefusal: false, remedy: ["Bring back", bringBack] };
}

function filesIn(form: Form): File[] {
  return [...TABLES.flatMap((name) => form[name]?.source.file ?? []), ...form.terrain ?? []];
}
