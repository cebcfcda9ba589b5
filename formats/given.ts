/** Between the settings as a user gives them, the readers' options, and the record that a JSON result keeps. */

import type { Instance } from "../model/instance.ts";
import type { Result } from "../model/result.ts";
import { type Given, LIMITS, namesIn, ROLES, settingOf, TERMS, wordFor } from "../model/settings.ts";
import type { Choices, TableOption } from "./table/options.ts";

const COLUMNS = "columns.";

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

/** What a result records of its instance. */
export function termsIn(instance: Instance): object {
  return Object.fromEntries(
    ([...TERMS, ...LIMITS, "goal", "serve", "budget", "redundancy"] as const).map((name) => [name, instance[name]]),
  );
}

/** What a result records of a search. Its terms and limits are the instance's, and the seed has a key of its own. */
export function recordOf(given: Given): Result["settings"] {
  const names = namesIn("reading", "listing", "search", "run").filter((name) =>
    name !== "seed" && given[name] !== undefined
  );
  return {
    timeLimit: null,
    iterations: null,
    threads: 1,
    start: null,
    ...Object.fromEntries(names.map((name) => [name, settingOf(name).rule ? Number(given[name]) : given[name]])),
    ...given.iterations !== undefined && { timeLimit: null },
  };
}
