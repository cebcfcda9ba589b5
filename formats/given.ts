/** Between the settings as a user gives them, the readers' options, and the record that a JSON result keeps. */

import { InputError } from "../model/errors.ts";
import { goalOf } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import { QUESTION_NUMBERS } from "../model/question.ts";
import type { Result } from "../model/result.ts";
import {
  type Given,
  GROUND_FILES,
  namesIn,
  ROLES,
  type SettingName,
  settingOf,
  TABLES,
  wordFor,
} from "../model/settings.ts";
import { quote, type Vocabulary } from "../model/wording.ts";
import type { Choices, TableOption } from "./table/options.ts";

const COLUMNS = "columns.";
const FILES: readonly SettingName[] = [...TABLES, ...GROUND_FILES, "start", "backdrop"];

export function choicesOf(given: Given): Choices {
  const options = namesIn("reading").filter((name) => !name.startsWith(COLUMNS)).map((name) => {
    const word = given[name];
    return [name, settingOf(name).choices?.[String(word)] ?? word];
  });
  const columns = ROLES.map((role) => [role, given[`${COLUMNS}${role}`]]).filter(([, header]) => header !== undefined);
  return { ...Object.fromEntries(options), columns: Object.fromEntries(columns) };
}

export function givenIn(choices: Choices): Given {
  // Headers are matched whatever their white space.
  const picks = ROLES.map((role) => [COLUMNS + role, choices.columns[role]?.replace(/\s+/g, " ")]);
  const values: Partial<Record<TableOption, string | boolean>> = { ...choices, ...Object.fromEntries(picks) };
  return Object.fromEntries(
    namesIn("reading").flatMap((name) => {
      const value = values[name] ?? false;
      return value === false ? [] : [[name, value === true || wordFor(name, value)]];
    }),
  );
}

/** The columns that a setting names, as ROLE=HEADER on each of its lines. */
export function picksIn<Role extends string>(
  name: SettingName,
  roles: readonly Role[],
  given: Given,
  nameOf: Vocabulary<SettingName>,
): { [role in Role]?: string } {
  const picks: { [role in Role]?: string } = {};
  for (const line of String(given[name] ?? "").split("\n").filter(Boolean)) {
    const [, word = "", header] = /^\s*(\w+)\s*=(.*\S.*)$/.exec(line) ?? [];
    const role = word.toLowerCase() as Role;
    const fault = !roles.includes(role)
      ? `it must be ROLE=HEADER, where ROLE is one of ${roles.join(", ")}`
      : role in picks && `the ${role} is given twice`;
    if (fault) throw new InputError(`Cannot use ${nameOf(name)}: it is ${quote(line)}, but ${fault}`);
    picks[role] = header;
  }
  return picks;
}

/** What a result records of its instance. */
export function termsIn(instance: Instance): object {
  const { hubHeight, siteHeight } = instance.terrain ?? {};
  const numbers = Object.fromEntries(QUESTION_NUMBERS.map((name) => [name, instance[name]]));
  return { ...numbers, goal: goalOf(instance).name, hubHeight, siteHeight };
}

/** What a result records of a search. Its terms and limits are the instance's, and the seed has a key of its own. */
export function recordOf(given: Given): Result["settings"] {
  return {
    timeLimit: null,
    iterations: null,
    threads: 1,
    start: null,
    ...recorded(given, namesIn("reading", "listing", "ground", "search", "run").filter((name) => name !== "seed")),
    ...given.iterations !== undefined && { timeLimit: null },
  };
}

/** The same where nothing was searched for: only how the tables were read. */
export function readingRecordOf(given: Given): Result["settings"] {
  return recorded(given, [...namesIn("reading", "listing", "ground"), ...TABLES, ...GROUND_FILES]);
}

function recorded(given: Given, names: readonly SettingName[]): Result["settings"] {
  // A path would tell whoever gets the result of the user's folders.
  const valueOf = (name: SettingName, text: string | true): string | number | true =>
    settingOf(name).rule ? Number(text) : FILES.includes(name) ? fileNameIn(text) : text;
  return Object.fromEntries(
    names.flatMap((name) => given[name] === undefined ? [] : [[name, valueOf(name, given[name])]]),
  );
}

/** A path without its folders, or each of several lines of them. */
export function fileNameIn(path: string | true): string | true {
  return path === true || path.replace(/^.*[\\/]/gm, "");
}
