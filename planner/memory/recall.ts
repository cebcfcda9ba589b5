/** What a stored plan remembers, as the settings and the lists that would ask its question again. */

import { type Ground, hubsIn, isUnplaced, recordedHubsIn, type StoredResult } from "../../formats/stored/result.ts";
import { asObject } from "../../formats/text/json.ts";
import { InputError } from "../../model/errors.ts";
import { typed } from "../../model/given.ts";
import { LEAST_COST } from "../../model/goals/least_cost.ts";
import type { Candidate } from "../../model/instance.ts";
import { QUESTION_NUMBERS } from "../../model/question.ts";
import { AMOUNT, breach, CANDIDATE_ROW, COORDINATE, COVERING_HUB_COUNT } from "../../model/rules.ts";
import {
  type Given,
  GROUND_FILES,
  namesIn,
  NO_COLUMN,
  OWN_TERMS,
  PLANE,
  settingOf,
  TABLES,
  wordFor,
} from "../../model/settings.ts";
import { grouped, quote } from "../../model/wording.ts";

const FILES = [...TABLES, ...GROUND_FILES];

/**
 * The settings of the plan's question and of the reading of its tables, as a user would give them. A plan of any
 * release has them under the same keys. The lists, the matrix and the ground are the names of their files.
 *
 * @throws {InputError} If one breaks its rule.
 */
export function settingsIn(stored: StoredResult): Given {
  const [settings, written] = [stored.settings, stored.written].map(asObject);
  const names = [
    ...QUESTION_NUMBERS,
    "goal",
    "timeLimit",
    ...namesIn("reading", "listing", "ground"),
    ...FILES,
  ] as const;
  const entries = names.filter((name) => (settings[name] ?? false) !== false).map((name) => {
    // More digits hold only for the number that they were written for.
    const recorded = Number(written[name]) === settings[name] ? written[name] : settings[name];
    // `plan` has no names for its files, and records only that they were given.
    const isList = FILES.some((table) => table === name);
    if (settingOf(name).value === undefined || (isList && recorded === true)) return [name, true];
    const { value, fault } = typed(name, wordFor(name, typeof recorded === "object" ? "" : String(recorded)));
    if (!fault) return [name, value];
    throw new InputError(
      `Cannot use the plan: its setting "${name}" is ${
        quote(typeof recorded === "string" ? recorded : JSON.stringify(recorded))
      }, but ${fault}`,
    );
  });
  const given: Given = { ...isOfRelease1(stored) && guessedIn(stored), ...Object.fromEntries(entries) };
  // Earlier releases named no goal for the least cost. A layout that was written by hand has no question at all.
  return given.maxHubs === undefined ? given : { goal: LEAST_COST.word, ...given };
}

/** Those releases did not record the sites. */
export function isOfRelease1({ sites, settings }: StoredResult): boolean {
  return sites === undefined && settings !== undefined;
}

/** What release 1 took for granted, where the reader now does otherwise. Only the plan's notices tell of it. */
function guessedIn({ notices, origin }: StoredResult): Given {
  const has = (pattern: RegExp): boolean => Array.isArray(notices) && notices.some((notice) => pattern.test(notice));
  return {
    ...has(/^The table is not UTF-8/) && { encoding: "windows-1252" },
    ...has(/^No demand column.*perhaps you mean/) && { "columns.demand": NO_COLUMN },
    ...!origin && has(/^The shapefile came without its \.prj/) && { crs: PLANE },
  };
}

/** The plan's existing hubs, and the candidates that it uses, on the map of the sites and with their own terms. */
export function listsIn(stored: StoredResult, sites: Ground): Record<"existing" | "candidates", Candidate[]> {
  const lists: ReturnType<typeof listsIn> = { existing: [], candidates: [] };
  const recorded = recordedHubsIn(stored);
  if (recorded.length === 0) return lists;
  const tooMany = breach(COVERING_HUB_COUNT, recorded.length);
  if (tooMany) {
    throw new InputError(`Cannot use the plan: its count of hubs is ${grouped(recorded.length)}, but ${tooMany}`);
  }
  hubsIn(stored, { ...sites, isUnplaced: sites.isUnplaced || isUnplaced(stored) }).forEach(
    ({ x, y, key, candidateRow: row }, index) => {
      const { existing, name } = recorded[index];
      if (existing !== true && row === undefined) return;
      const terms = Object.values(OWN_TERMS).filter((term) => recorded[index][term] !== undefined);
      const numbers = {
        x,
        y,
        ...existing !== true && { row },
        ...Object.fromEntries(terms.map((term) => [term, recorded[index][term]])),
      };
      for (const [key, value] of Object.entries(numbers)) {
        const fault = breach(key === "x" || key === "y" ? COORDINATE : key === "row" ? CANDIDATE_ROW : AMOUNT, value);
        if (fault) throw new InputError(`Cannot use the plan: hub ${index + 1} has a fault in its ${key}, as ${fault}`);
      }
      lists[existing === true ? "existing" : "candidates"].push({
        ...numbers,
        ...typeof name === "string" && { name },
        ...key !== undefined && { key },
      });
    },
  );
  return lists;
}
