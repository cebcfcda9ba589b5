/** Asks on a matrix. That has a say in the question, so it is read first. */

import { linked } from "../formats/matrix/link.ts";
import { matrixReadingOf } from "../formats/matrix/reading.ts";
import type { Sites } from "../formats/table/options.ts";
import { InputError } from "../model/errors.ts";
import { goalOf, isAboutLengths } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import { givenWith, goalFor } from "../model/question.ts";
import { traitsOf } from "../model/reach.ts";
import type { Given } from "../model/settings.ts";
import { type Asking, type KnownLists, withQuestion, withTables } from "./lists.ts";
import type { MatrixTable } from "./request.ts";
import type { ReadSites } from "./sites.ts";

/** `check` refuses settings that make no question. */
export async function onMatrix(
  read: ReadSites,
  request: Asking,
  known: KnownLists,
  check?: (given: Given) => void,
): Promise<Instance> {
  const { given, keepCells, nameOf } = request;
  const { sheet, ...sites } = await withLinks(read, request, known);
  const asked = givenWith(given, traitsOf(sites.links!));
  check?.(asked);
  const instance = withQuestion(
    { ...sites, ...keepCells && { sheet } },
    { ...given, goal: goalFor(asked, false).word },
    undefined,
    true,
    nameOf,
  );
  if (!sites.links!.lengths) refuseLengths(instance, request);
  return instance;
}

/** The sites with their lists and their links, and a question whose range still waits for the unit of those. */
export function withLinks(read: ReadSites, request: Asking, known: KnownLists = {}): Promise<Instance> {
  const { given, matrix, nameOf, onPreview } = request;
  const once: NonNullable<MatrixTable["once"]> = matrix!.once ?? ((read) => read());
  if (read.terms) throw new InputError(`Cannot use ${nameOf("matrix")}: a contest file has no keys. Give a table`);
  const unranged = { ...given, maxRadius: given.maxRadius && "0" };
  const ask = (sites: Sites): Instance => withQuestion(sites, unranged, undefined, true, nameOf);
  const sites = { ...read.sites, ...known };
  return withTables(ask(sites), read, { ...request, onPreview: undefined }, async ({ read: lists }, listing) => {
    const { instance, notices, ...rest } = await once(async () => {
      const notices: string[] = [];
      const reading = matrixReadingOf({ ...listing, onNotice: (notice) => notices.push(notice), onPreview }, given);
      const own = { ...reading, matrix: listing.matrix, parts: matrix!.parts };
      return { ...await linked({ instance: sites, read: lists }, matrix!, own), notices };
    });
    notices.forEach((notice) => listing.onNotice(notice));
    return { ...rest, instance: ask(instance) };
  });
}

/** The sites with lists that may lack positions, where the matrix that makes up for those is read later. */
export function beforeLinks(read: ReadSites, request: Asking): Promise<Instance> {
  const sites = withQuestion(read.sites, request.given, read.terms, true, request.nameOf);
  return withTables(sites, read, request, ({ instance, read }) => {
    const lacks = Object.values(read).some(({ table }) => table.isUnplaced);
    return Promise.resolve({ instance: lacks ? { ...instance, isUnplaced: true } : instance, read });
  });
}

/** For a list of pairs, which has no lengths. */
function refuseLengths(instance: Instance, { given, nameOf }: Asking): void {
  const { maxRadius, radiusCost, existing = [], candidates = [] } = instance;
  const goal = goalOf(instance);
  const setting = isAboutLengths(goal)
    ? nameOf("goal", goal.name)
    : maxRadius !== undefined
    ? nameOf("maxRadius")
    : [...existing, ...candidates].some((place) => place.maxRadius !== undefined)
    ? nameOf("rangeColumn")
    : goal.weighsCosts && radiusCost > 0 &&
      (given.radiusCost ? nameOf("radiusCost") : `${nameOf("goal", goal.name)} without a price`);
  if (setting) throw new InputError(`Cannot use ${setting}: the matrix has no lengths, and only says who reaches whom`);
}
