/** Reads the sites as a stored plan's were read, as far as that still fits the table. */

import { isWideUtf8 } from "../../formats/lists/attempts.ts";
import { PLACING_ROLES } from "../../formats/table/header/header.ts";
import type { Preview } from "../../formats/table/options.ts";
import { chunksOf, gather, type Source } from "../../formats/text/source.ts";
import { InputError } from "../../model/errors.ts";
import { among } from "../../model/given.ts";
import type { LatLon } from "../../model/globe.ts";
import { asInRelease1, Doubt } from "../../model/remedy.ts";
import { type Given, namesIn, type SettingName } from "../../model/settings.ts";
import { series } from "../../model/wording.ts";
import type { Request, Table } from "../request.ts";
import { type ReadSites, readSites } from "../sites.ts";

/** Room for the most sites. */
const MOST_TABLE_BYTES = 1 << 30;
const PLACING: readonly SettingName[] = PLACING_ROLES.map((role) => `columns.${role}` as const);
/** The settings that hold or go together, from those that may go first. */
const GROUPS: readonly (readonly SettingName[])[] = [
  ["sheet", "layer"],
  ["columns.name", "columns.id"],
  [...PLACING, "crs", "angles", "noHeader"],
  ["columns.demand"],
];

interface Terms {
  /** Whether the plan's column for the demand may give way only to another. */
  readonly needsDemand: boolean;
  readonly origin?: LatLon;
  /** Whether the table is taken as it is, where the reader now has a doubt. */
  readonly isLenient: boolean;
}

/**
 * The sites, and the settings that they were read with: the user's, and those that are `remembered` unless the table's
 * header rules them out.
 */
export async function readAsBefore(
  request: Request,
  remembered: Given,
  terms: Terms,
): Promise<{ read: ReadSites; given: Given }> {
  if (!terms.isLenient) return await readAsRemembered(request, remembered, terms);
  const sites = await inMemory(request.sites);
  return await readAsRemembered({ ...request, sites }, remembered, terms).catch((error) => {
    if (!(error instanceof Doubt)) throw error;
    return readAsRemembered({ ...request, sites }, { ...remembered, ...asInRelease1(error.remedies) }, terms);
  });
}

async function readAsRemembered(
  request: Request,
  remembered: Given,
  { needsDemand, origin }: Terms,
): Promise<{ read: ReadSites; given: Given }> {
  const { given, sites, nameOf, onNotice } = request;
  const isPlaced = PLACING.some((name) => given[name] !== undefined);
  const isOpen = (name: SettingName): boolean =>
    remembered[name] !== undefined && given[name] === undefined && !(isPlaced && PLACING.includes(name));
  const offered = namesIn("reading").filter(isOpen);
  if (offered.length === 0) return { read: await readSites(request, undefined, origin), given };

  const whole = await inMemory(sites);
  const contest = !request.matrix && await asContest({ ...request, sites: whole });
  if (contest) return { read: contest, given };
  const fitting = offered.filter((name) => name !== "encoding" || !isWideUtf8(whole.source));
  let failure: unknown;
  for (const dropped of dropsAmong(fitting)) {
    const taken = { ...among(remembered, fitting.filter((name) => !dropped.includes(name))), ...given };
    const notices: string[] = [];
    let roles: Preview["roles"] | undefined;
    const voice: Partial<Request> = {
      onNotice: (notice) => notices.push(notice),
      onPreview: (part) => roles ??= part.roles,
    };
    const read = await readSites({ ...request, ...voice, sites: whole, given: taken }, undefined, origin).catch(
      (error) => {
        // Once the header is found, a fault is in the rows, and other settings would only hide it.
        if (!(error instanceof InputError) || roles) throw error;
        failure ??= error;
      },
    );
    if (!read || (needsDemand && dropped.includes("columns.demand") && roles?.demand === undefined)) continue;
    const flags = dropped.map((name) => nameOf(name, remembered[name] === true ? undefined : remembered[name]));
    if (flags.length > 0) onNotice(`Read the table without the plan's ${series(flags)}, which it has no use for`);
    notices.forEach((notice) => onNotice(notice));
    return { read, given: taken };
  }
  throw failure;
}

/** A table that can be read more than once. */
async function inMemory({ source, name, parts = {} }: Table): Promise<Table & { readonly source: Uint8Array }> {
  const whole = (file: Source): Promise<Uint8Array> => gather(chunksOf(file), MOST_TABLE_BYTES, "the table: it");
  const others: Record<string, Uint8Array> = {};
  for (const [part, file] of Object.entries(parts)) others[part] = await whole(file);
  return { source: await whole(source), name, parts: others };
}

/** No plan makes a table of a contest file. But a table of bare numbers begins like one. */
async function asContest(request: Request): Promise<ReadSites | undefined> {
  try {
    return await readSites(request, () => {
      throw new InputError("It is a table");
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Each choice of groups to do without, from none to all. */
function dropsAmong(names: readonly SettingName[]): SettingName[][] {
  const groups = GROUPS.map((group) => group.filter((name) => names.includes(name))).filter(({ length }) => length > 0);
  return Array.from({ length: 2 ** groups.length }, (_, choice) => groups.filter((_, at) => choice >> at & 1).flat());
}
