/** From sites, settings and lists to an instance. */

import { choicesOf } from "../formats/given.ts";
import { unusableOn } from "../model/check_instance.ts";
import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { checkQuestion, describeNeed, questionOf, withCount } from "../model/question.ts";
import type { Given } from "../model/settings.ts";
import { unitOf } from "../model/units.ts";
import type { Lists, Request, Voice } from "./request.ts";
import { type ReadSites, readSites } from "./sites.ts";

/** The lists that a stored plan brings along. A table of the user's takes the place of either. */
export type KnownLists = Pick<Instance, "existing" | "candidates" | "areCandidatesPartial">;

/** The settings must have passed `checkQuestion`. */
export async function instanceOf(
  { sites, name, terms }: ReadSites,
  request: Lists & Voice & { readonly given: Given },
  known: KnownLists = {},
): Promise<Instance> {
  const { given, existing, candidates, nameOf, onNotice, onPreview } = request;
  const subject = { unit: unitOf(sites), terms, hasCandidates: Boolean(candidates ?? known.candidates) };
  const question = questionOf(given, subject, nameOf);
  const instance = { ...sites, ...question, ...known, written: { ...sites.written, ...question.written } };
  if (!existing && !candidates) return withCount(instance, given, nameOf);

  const { withLists } = await import("../formats/lists/lists.ts");
  // The sites' own file, named again, means their sheet or layer, in their system.
  const own = name !== undefined && candidates?.name === name &&
    { "candidate.sheet": given.sheet, "candidate.layer": given.layer, "candidate.crs": given.crs };
  const listed = await withLists(instance, { existing: existing?.source, candidate: candidates?.source }, {
    ...choicesOf(given),
    given: { ...own, ...given },
    listParts: { existing: existing?.parts, candidate: candidates?.parts },
    nameOf,
    onNotice,
    onPreview,
  });
  const need = unusableOn(listed);
  if (need) throw new InputError(describeNeed(need, nameOf));
  return withCount(listed, given, nameOf);
}

/** An instance, with the settings that made it. */
export interface Asked {
  readonly instance: Instance;
  /** With those that a plan remembered. */
  readonly given: Given;
  /** Whether the question is that of a plan. */
  readonly isRemembered?: boolean;
  readonly isContest: boolean;
}

/** Reads the sites and the lists, and asks just what the settings say. */
export async function askAfresh(request: Request): Promise<Asked> {
  const { given, nameOf } = request;
  const read = await readSites(request, () => checkQuestion(given, false, nameOf, hasLayout(request)));
  return await undoubted(await askOf(read, request), read, nameOf);
}

/** @throws {InputError} If the question is hardly the one that was meant. */
export async function undoubted(asked: Asked, read: ReadSites, nameOf: Voice["nameOf"]): Promise<Asked> {
  // Loaded late, to keep the contest path short.
  if (!asked.isContest) (await import("./doubts.ts")).doubtQuestion(asked.instance, read, asked.given, nameOf);
  return asked;
}

/** Asks of sites that are read already, and doubts nothing. */
export async function askOf(
  read: ReadSites,
  request: Omit<Request, "sites">,
  known?: KnownLists,
): Promise<Asked> {
  const isContest = read.terms !== undefined;
  checkQuestion(request.given, isContest, request.nameOf, hasLayout(request));
  return { instance: await instanceOf(read, request, known), given: request.given, isContest };
}

function hasLayout({ layout, start }: Pick<Request, "layout" | "start">): boolean {
  return (layout ?? start) !== undefined;
}
