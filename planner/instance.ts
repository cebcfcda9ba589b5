/** From sites, settings and lists to an instance. */

import { unusableOn } from "../model/check_instance.ts";
import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { checkQuestion, describeNeed, withCount } from "../model/question.ts";
import type { Given } from "../model/settings.ts";
import { type Asking, type KnownLists, withQuestion, withTables } from "./lists.ts";
import type { Request, Voice } from "./request.ts";
import { type ReadSites, readSites } from "./sites.ts";

/** The settings must have passed `checkQuestion`. What a matrix has to say of those is left to `check`. */
export async function instanceOf(
  read: ReadSites,
  request: Asking,
  known: KnownLists = {},
  check?: (given: Given) => void,
): Promise<Instance> {
  const { given, existing, candidates, matrix, terrain, avoid, nameOf } = request;
  if (read.sites.isUnplaced && !matrix) {
    throw new InputError(`The sites have no positions, so they need ${nameOf("matrix")}`);
  }
  const listed = matrix ? await (await import("./matrix.ts")).onMatrix(read, request, known, check) : await withTables(
    withQuestion({ ...read.sites, ...known }, given, read.terms, Boolean(candidates ?? known.candidates), nameOf),
    read,
    request,
  );
  // Loaded late, to keep the contest path short.
  const instance = (listed.origin ?? terrain ?? avoid)
    ? await (await import("./siting/ground.ts")).withGround(listed, request)
    : listed;
  const need = (existing ?? candidates ?? matrix) && unusableOn(instance);
  if (need) throw new InputError(describeNeed(need, nameOf));
  return withCount(instance, given, nameOf);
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
  const check = (given: Given): void => checkQuestion(given, isContest, request.nameOf, hasLayout(request));
  if (!request.matrix) check(request.given);
  return { instance: await instanceOf(read, request, known, check), given: request.given, isContest };
}

function hasLayout({ layout, start }: Pick<Request, "layout" | "start">): boolean {
  return (layout ?? start) !== undefined;
}
