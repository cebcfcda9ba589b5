/** Asks with what a JSON plan remembers: its question, its columns, its existing hubs and its hubs' own terms. */

import { fileNameIn } from "../../formats/given.ts";
import {
  checkUnit,
  type Ground,
  isPlace,
  isResult,
  isUnplaced,
  readStoredResult,
  RESULT_HEAD,
  type StoredResult,
} from "../../formats/stored/result.ts";
import { chunksOf, gather, MOST_BYTES, peek, textBytes } from "../../formats/text/source.ts";
import { InputError } from "../../model/errors.ts";
import { among, isGiven, termIn } from "../../model/given.ts";
import { hasAnyRange } from "../../model/instance.ts";
import { asksAnew, checkUsable, goalFor, QUESTION_NUMBERS } from "../../model/question.ts";
import {
  FILE_READING,
  type Given,
  LIMITS,
  namesIn,
  OWN_READING,
  RADIO,
  type SettingName,
  tableOf,
} from "../../model/settings.ts";
import { unitNamed } from "../../model/units.ts";
import { askAfresh, type Asked, askOf, instanceOf, undoubted } from "../instance.ts";
import type { KnownLists } from "../lists.ts";
import type { Lists, Request, Table } from "../request.ts";
import { readAsBefore } from "./reading.ts";
import { isOfRelease1, listsIn, settingsIn } from "./recall.ts";

const TERM_COLUMNS = ["priceColumn", "rangeColumn", "capacityColumn"] as const;
/** The files that a plan only names: how it was made with each, and what holds without. */
const UNHELD = [
  ["matrix", "on a matrix", "lengths are straight lines"],
  ["terrain", "on terrain", "nothing blocks a link"],
  ["avoid", "with a closed area", "hubs may stand there"],
] as const;

/** `own` is the request's layout or start, if that is JSON. Without it, the existing hubs may be a plan. */
export async function askRemembering(unopened: Request, own?: StoredResult): Promise<Asked> {
  const { request, frozen } = await withFrozenPlan(unopened);
  const stored = own ?? frozen;
  if (!stored) return await askAfresh(request);
  const recalled = { ...settingsIn(stored), ...!request.terrain && { heightColumn: undefined } };
  const isRemembered = recalled.goal !== undefined && !asksAnew(request.given);
  missFiles(request, recalled, isRemembered);
  const origin = isPlace(stored.origin)
    ? { latitude: stored.origin.latitude, longitude: stored.origin.longitude }
    : undefined;
  // A plan that is only to be opened is not refused for a doubt that its release did not have.
  const isOpened = own !== undefined && request.layout !== undefined;
  const { read, given: reading } = await readAsBefore(request, recalled, {
    needsDemand: isRemembered,
    origin,
    isLenient: isOpened && isOfRelease1(stored),
  });
  // A layout must not choose the rules of a contest.
  if (read.terms) return await askOf(read, request);
  if (frozen) checkUnit(frozen, read.sites);

  const tables = { existing: frozen ? undefined : request.existing, candidates: request.candidates };
  const settings = {
    ...reading,
    ...matrixSettings(recalled, request),
    ...groundSettings(recalled, request),
    ...listSettings(recalled, tables, request.given, isRemembered),
  };
  const known = knownLists(request, stored, read.sites, isRemembered, stored === own && request.onlyLooks === true);
  if (!isRemembered) {
    const asked = await askOf(read, { ...request, given: settings }, known);
    return isOpened ? asked : await undoubted(asked, read, request.nameOf);
  }

  const question = among(recalled, ["goal", ...QUESTION_NUMBERS]);
  // A range that was a straight line keeps its unit, so that it is not taken for one in that of a matrix.
  const unit = request.matrix && recalled.matrix === undefined && unitNamed(String(stored.unit));
  const range = unit && recalled.maxRadius && { maxRadius: `${recalled.maxRadius}${unit}` };
  const asked = { ...question, ...range, ...settings.newHubs !== undefined && { maxHubs: undefined }, ...settings };
  const has = (name: SettingName): boolean =>
    isGiven(asked, name) || (name === "candidates" && (known.candidates ?? request.matrix) !== undefined) ||
    (name === "maxRadius" && (hasAnyRange(known) || request.matrix !== undefined));
  checkUsable(goalFor(asked, false), asked, has, request.nameOf);
  return {
    instance: await instanceOf(read, { ...request, given: asked }, known),
    given: { ...sourcesOf(known, recalled), ...asked },
    isRemembered,
    isContest: false,
  };
}

/** A plan does not hold its matrix or its ground, and no straight line or open ground may quietly take their place. */
function missFiles(request: Request, recalled: Given, isRemembered: boolean): void {
  for (const [name, made, without] of UNHELD) {
    const files = recalled[name];
    if (request[name] || files === undefined) continue;
    const flags = (files === true ? [undefined] : String(fileNameIn(files)).split("\n"))
      .map((file) => request.nameOf(name, file)).join(" ");
    if (isRemembered) throw new InputError(`The plan was made ${made}, and does not hold it. Give ${flags}`);
    request.onNotice(`The plan was made ${made}. Without ${flags}, ${without}`);
  }
}

/** The antennas and the radio hold on any terrain, and the sea stays as open as it was. */
function groundSettings(recalled: Given, { terrain, given }: Request): Given {
  const isSame = terrain && fileNameIn(given.terrain!) === recalled.terrain;
  const names = ["allowSea" as const, ...terrain ? RADIO : [], ...isSame ? ["terrainCrs" as const] : []];
  return { ...among(recalled, names), ...among(given, names) };
}

/**
 * The unit and the columns of a matrix say what it means, so they hold for any. Its file is read as one of that name
 * was.
 */
function matrixSettings(recalled: Given, { matrix, given }: Request): Given {
  if (!matrix) return {};
  const own = isSameFile(matrix, recalled.matrix) ? FILE_READING.map((option) => `matrix.${option}` as const) : [];
  return { ...among(recalled, ["unit", "matrix.columns", ...own]), ...among(given, ["matrix.columns"]) };
}

function isSameFile({ name }: Table, recalled: string | true = ""): boolean {
  return name !== undefined && fileNameIn(name) === fileNameIn(recalled);
}

/** The files that the plan's lists came from, and how they were read, for the next result to remember in turn. */
function sourcesOf({ existing, candidates }: KnownLists, recalled: Given): Given {
  const isOfKnown = (name: SettingName): boolean =>
    tableOf(name) !== "matrix" &&
    Boolean(
      name.startsWith("existing") ? existing : name.startsWith("candidate") ? candidates : candidates ?? existing,
    );
  return among(recalled, [...namesIn("listing"), "existing" as const, "candidates" as const].filter(isOfKnown));
}

/** The plan that stands as the existing hubs, if one does. Their file can still be read afterwards. */
async function withFrozenPlan(request: Request): Promise<{ request: Request; frozen?: StoredResult }> {
  const { existing } = request;
  if (!existing) return { request };
  const { head, chunks } = await peek(chunksOf(existing.source), RESULT_HEAD);
  const source = isResult(head) ? await gather(chunks, MOST_BYTES, "the existing hubs: their file") : chunks;
  const frozen = source instanceof Uint8Array ? await readStoredResult(textBytes(source, "the plan")) : undefined;
  return { request: { ...request, existing: { ...existing, source } }, frozen };
}

/**
 * How the plan's lists were read. The columns of their own terms are part of its question. The other choices hold only
 * for a file of the same name.
 */
function listSettings(recalled: Given, tables: Lists, given: Given, isRemembered: boolean): Given {
  const settings: Record<string, string | true | undefined> = {};
  for (const [list, prefix] of [["existing", "existing"], ["candidates", "candidate"]] as const) {
    const table = tables[list];
    if (!table) continue;
    const isSame = isSameFile(table, recalled[list]);
    if (isSame) Object.assign(settings, among(recalled, OWN_READING.map((option) => `${prefix}.${option}` as const)));
    if (isRemembered) Object.assign(settings, among(recalled, TERM_COLUMNS.slice(list === "existing" ? 1 : 0)));
    const lines = String(recalled[`${prefix}.columns`] ?? "").split("\n")
      .filter((line) => line && (termIn(line) ? isRemembered : isSame && given[`${prefix}.columns`] === undefined));
    const all = [...lines, given[`${prefix}.columns`] ?? []].flat();
    if (all.length > 0) settings[`${prefix}.columns`] = all.join("\n");
  }
  return { ...settings, ...among(given, namesIn("listing").filter((name) => !name.endsWith(".columns"))) };
}

/**
 * The lists that the plan holds and the user has not named. It holds only the candidates that it uses, and those will
 * do only where they `mayStandIn`.
 */
function knownLists(
  { given, existing, candidates, matrix, nameOf, onNotice }: Request,
  stored: StoredResult,
  sites: Ground,
  isRemembered: boolean,
  mayStandIn: boolean,
): KnownLists {
  const lists = listsIn(stored, sites);
  const unplaced = matrix && isUnplaced(stored) && { isUnplaced: true };
  const known = !existing && lists.existing.length > 0 ? { existing: lists.existing, ...unplaced } : {};
  const { candidates: file } = settingsIn(stored);
  if (candidates || (file === undefined && (matrix || lists.candidates.length === 0))) return known;
  if (mayStandIn && lists.candidates.length + lists.existing.length > 0) {
    // A term that the user gives anew is meant to hold for the hubs that are judged.
    const renewed = (["fixedCost", ...LIMITS] as const).filter((term) => given[term] !== undefined);
    const unset = Object.fromEntries(renewed.map((term) => [term, undefined]));
    const standIns = lists.candidates.map((candidate) => ({ ...candidate, ...unset }));
    return { ...known, ...unplaced, candidates: standIns, areCandidatesPartial: true };
  }
  const name = typeof file === "string" ? String(fileNameIn(file)) : undefined;
  const flag = nameOf("candidates", name);
  if (isRemembered) {
    throw new InputError(`The plan was made on candidates, and holds only those that it uses. Give ${flag}`);
  }
  onNotice(
    `The plan was made on candidates. Without ${flag}, new hubs may stand ${
      matrix ? "on any place of the matrix" : "anywhere"
    }`,
  );
  return known;
}
