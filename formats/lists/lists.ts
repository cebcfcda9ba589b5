/** An instance with the tables of its existing hubs and its candidates, as a front end's user gives them. */

import { candidateFinder, describeCandidate } from "../../model/candidates.ts";
import { InputError } from "../../model/errors.ts";
import { findExisting } from "../../model/existing.ts";
import type { Candidate, Instance } from "../../model/instance.ts";
import { type Given, OWN_READING, OWN_TERMS, PARTS, ROLES, type SettingName } from "../../model/settings.ts";
import { capitalised, count, quote, series, type Vocabulary } from "../../model/wording.ts";
import { WGS84 } from "../crs/system.ts";
import { picksIn } from "../given.ts";
import { allWordsOf, list as listOf } from "../table/header/labels.ts";
import {
  advise,
  type Part,
  type Picks,
  type Reading,
  type Sites,
  type TableOption,
  type TermPicks,
  type TermRole,
} from "../table/options.ts";
import { chunksOf, gather, type Source } from "../text/source.ts";
import { readOnOwnTerms } from "./attempts.ts";
import { type List, type ListRead, readPlaces } from "./read.ts";

/** Far more than a table of the most hubs takes, and room for a result. */
const MOST_BYTES = 128 << 20;
const MOST_NAMED = 4;
const TITLES = { existing: "existing hubs", candidate: "candidates" } as const;
const TERM_ROLES = Object.keys(OWN_TERMS) as TermRole[];
/** The words of headers that a notice suggests for each term. */
const TERM_WORDS: Readonly<Record<TermRole, RegExp>> = {
  price: /^(price|cost|rent|capex|preis|kosten|prix|cout|precio|coste|preco|prezzo|prijs)$/,
  range: /^(range|radius|reach|reichweite|portee|alcance|portata|bereik)$/,
  capacity: /^(capacity|kapazitat|capacite|capacidad|capacidade|capacita|capaciteit)$/,
  height: /^(height|mast|antenna|hohe|hauteur|altura|altezza|hoogte)$/,
};

/** How the sites were read, and what the user has said about the lists. */
export interface Listing extends Reading {
  readonly nameOf: Vocabulary<SettingName>;
  /** A front end without such settings gets no advice on them. */
  readonly given?: Given;
  /** The other files of each list that is a shapefile. */
  readonly listParts?: { readonly [list in List]?: Reading["parts"] };
}

/** The sites with the lists that were read for them. */
export interface Together<Own extends Sites = Instance> {
  readonly instance: Own;
  readonly read: { readonly [list in List]?: ListRead };
}

/**
 * A matrix `link`s the places to the sites before the lists are held against each other, as it gives them their keys.
 */
export async function withLists(
  sites: Instance,
  sources: { readonly [list in List]?: Source },
  listing: Listing,
  link?: (together: Together, onNotice: (notice: string) => void) => Promise<Together>,
): Promise<Instance> {
  const notices: string[] = [];
  const advice = [...sites.advice ?? []];
  const tables: { [list in List]?: ListRead } = {};
  const notifier = (list: List) => (notice: string): void =>
    void notices.push(`${capitalised(TITLES[list])}: ${notice}`);
  const listingFor = (list: List): Listing => (
    { ...listing, onNotice: notifier(list), onAdvice: (ending) => advice.push(ending) }
  );
  for (const list of ["existing", "candidate"] as const) {
    if (sources[list]) tables[list] = await readList(list, sources[list], sites, listingFor(list));
  }
  const together: Together = { instance: sites, read: tables };
  const { instance, read } = await link?.(together, (notice) => notices.push(`Matrix: ${notice}`)) ?? together;
  const existing = withMore(read.existing?.existing ?? instance.existing, read.candidate?.existing ?? [], instance);
  const offered = read.candidate?.candidate ?? (read.existing?.candidate.length ? read.existing.candidate : undefined);
  const candidates = offered && stillFree({ ...instance, existing }, offered, notifier("candidate"));
  const { areCandidatesPartial: _, ...listed } = instance;
  const whole = { ...candidates ? { ...listed, candidates } : instance, ...existing && { existing } };
  remarkOnDivided(read, whole, notifier);
  checkTerms(whole, read, listing);
  for (const [list, places] of Object.entries(listing.given ? read : {})) {
    remarkOnTerms(list as List, places, instance, listingFor(list as List));
  }
  notices.forEach((notice) => listing.onNotice(notice));
  return { ...whole, notices: [...instance.notices ?? [], ...notices], ...advice.length > 0 && { advice } };
}

/** The existing hubs, with those of the candidates' table that are not among them. */
function withMore(hubs: Instance["existing"], more: Candidate[], instance: Instance): Instance["existing"] {
  const found = findExisting({ ...instance, existing: more }, hubs ?? []);
  return more.length === 0 ? hubs : [...hubs ?? [], ...more.filter((_, at) => found[at] < 0)];
}

/** Tells what has become of the rows that a column `existing` has sent to the other list. */
function remarkOnDivided(
  { existing, candidate }: { [list in List]?: ListRead },
  instance: Instance,
  notifier: (list: List) => (notice: string) => void,
): void {
  const lead = 'By the column "existing",';
  if (candidate?.existing.length) {
    notifier("candidate")(`${lead} hubs stand on ${count(candidate.existing.length, "row")}`);
  }
  if (!existing?.candidate.length) return;
  const findAt = candidateFinder(instance);
  const others = existing.candidate.filter((place) => findAt(place).length === 0).length;
  if (!candidate) {
    notifier("existing")(`${lead} new hubs may stand only on its ${count(existing.candidate.length, "other row")}`);
  } else if (others > 0) {
    notifier("existing")(`${lead} no hub stands on ${count(others, "row")}, which the candidates lack`);
  }
}

/** An existing hub is paid for already, so it has no price. */
function termsOf(list: List): TermRole[] {
  return TERM_ROLES.filter((role) => list === "candidate" || role !== "price");
}

/** The columns that the user has named for one list, as ROLE=HEADER. */
function ownPicks(list: List, { given = {}, nameOf }: Pick<Listing, "given" | "nameOf">): Picks & TermPicks {
  const roles = [
    ...ROLES.filter((role) => role !== "demand"),
    ...termsOf(list),
  ];
  return picksIn(`${list}.columns`, roles, given, nameOf);
}

function isOwn(option: TableOption): option is typeof OWN_READING[number] {
  return (OWN_READING as readonly string[]).includes(option);
}

async function readList(list: List, source: Source, sites: Instance, listing: Listing): Promise<ListRead> {
  const { given = {}, nameOf } = listing;
  const { price, range, capacity, height, ...columns } = ownPicks(list, listing);
  const text = (name: SettingName): string | undefined => given[name]?.toString();
  const ownTerms = { price, range, capacity, height };
  const picks = Object.fromEntries(termsOf(list).map((role) => [role, ownTerms[role] ?? text(`${role}Column`)]));
  function asOwn(option: TableOption, value?: string): string {
    if (option.startsWith("columns.")) return nameOf(`${list}.columns`, `${option.split(".")[1]}=${value ?? "HEADER"}`);
    return nameOf(isOwn(option) ? `${list}.${option}` : option, value);
  }
  const whole = (file: Source): Promise<Uint8Array> =>
    gather(chunksOf(file), MOST_BYTES, `the ${TITLES[list]}: their file`);
  const bytes = await whole(source);
  const parts: { [part in Part]?: Uint8Array } = {};
  for (const part of PARTS) {
    const file = listing.listParts?.[list]?.[part];
    if (file !== undefined) parts[part] = await whole(file);
  }
  const own = {
    ...Object.fromEntries(OWN_READING.map((option) => [option, text(`${list}.${option}`)])),
    columns,
    parts,
  };
  // Sites that are on WGS 84 by the user's word have no system of their own to pass on.
  const isNamed = listing.crs !== undefined;
  const inherited = {
    system: sites.crs ?? (isNamed && sites.origin ? WGS84 : undefined),
    isPlaneNamed: isNamed && !sites.origin,
    angles: listing.angles,
    unpriced: given.fixedCost === undefined && sites.fixedCost === 0
      ? `it is empty, but it must be a price, unless ${nameOf("fixedCost")} gives a common one`
      : undefined,
  };
  try {
    const found = await readOnOwnTerms(
      bytes,
      { ...listing, nameOf: asOwn },
      own,
      (reading) => readPlaces(list, bytes, sites, reading, picks, inherited),
    );
    const recorded = termsOf(list).filter((role) => found.terms[role] && picks[role] === undefined);
    if (recorded.length > 0) listing.onNotice(`Each keeps its own ${series(recorded)}, as the result records`);
    const lacking = TERM_ROLES.find((role) => ownTerms[role] !== undefined && !found.terms[role]);
    if (!lacking) return found;
    throw new InputError(
      `Cannot find the column for ${nameOf(`${list}.columns`, `${lacking}=${ownTerms[lacking]}`)}: the table has ${
        listOf(found.labels)
      }`,
    );
  } catch (error) {
    if (error instanceof InputError) error.message = `In the ${TITLES[list]}: ${error.message}`;
    throw error;
  }
}

/** The candidates, less one for each existing hub that stands on any. */
function stillFree(
  { existing = [], origin, isUnplaced }: Instance,
  candidates: Candidate[],
  notify: (notice: string) => void,
): Candidate[] {
  if (existing.length === 0) return candidates;
  const findAt = candidateFinder({ candidates, origin, isUnplaced });
  const taken = new Set<number>();
  for (const hub of existing) {
    const free = findAt(hub).filter((index) => !taken.has(index));
    if (free.length > 0) taken.add(free.find((index) => candidates[index].name === hub.name) ?? free[0]);
  }
  const names = [...taken].slice(0, MOST_NAMED).map((index) =>
    describeCandidate(candidates[index].row!, candidates[index].name)
  );
  if (taken.size > 0) notify(`An existing hub stands on ${series(names, MOST_NAMED, taken.size)}, so no new one can`);
  return candidates.filter((_, index) => !taken.has(index));
}

/** Throws unless some list has each column that was named for all. */
function checkTerms(instance: Instance, read: { [list in List]?: ListRead }, { given = {}, nameOf }: Listing): void {
  const lists = Object.entries(read) as [List, ListRead][];
  // The sites may have the heights, so the terrain sees to those.
  for (const role of TERM_ROLES.filter((role) => role !== "height")) {
    const pick = given[`${role}Column`];
    const takers = lists.filter(([list]) => termsOf(list).includes(role));
    if (pick === undefined || takers.some(([, { terms }]) => terms[role])) continue;
    // The existing hubs of a stored plan bring their terms without a table.
    if (instance.existing?.some((hub: Candidate) => hub[OWN_TERMS[role]] !== undefined)) continue;
    const found = takers.map(([list, { labels }]) => `the ${TITLES[list]} have ${listOf(labels)}`).join("; ");
    throw new InputError(`Cannot find the column ${quote(String(pick))} for ${nameOf(`${role}Column`)}: ${found}`);
  }
}

/** Suggests the columns that may be terms, and tells of cells that are left without any. */
function remarkOnTerms(
  list: List,
  { labels, terms, [list]: places }: ListRead,
  instance: Instance,
  listing: Listing,
): void {
  const { nameOf } = listing;
  const roles = termsOf(list).filter((role) => role !== "height" || listing.given?.terrain);
  const isResult = labels.includes("load") && labels.includes("cost");
  const hints = roles.filter((role) => !terms[role] && !isResult).flatMap((role) =>
    labels.filter((label) => allWordsOf(label).some((word) => TERM_WORDS[role].test(word))).slice(0, 1).map((label) =>
      nameOf(`${role}Column`, label)
    )
  );
  if (hints.length > 0) {
    advise(listing, "All have the same terms", ` unless you name their own columns, perhaps with ${series(hints)}`);
  }
  for (const role of ["range", "capacity"] as const) {
    const term = OWN_TERMS[role];
    const empty = places.filter((place) => place[term] === undefined).length;
    if (empty === 0 || instance[term] !== undefined || !terms[role]) continue;
    advise(
      listing,
      `${count(empty, "row")} with an empty ${quote(terms[role].label)}: each has no limit on its ${role}`,
      `, unless ${nameOf(term)} gives the common value`,
    );
  }
}
