import {
  DEFAULT_SEED,
  DEFAULT_TIME_LIMIT,
  SEARCH_NAMES,
  SEARCH_SETTINGS,
  type SearchSettings,
  searchSettingsOf,
} from "../../model/search_settings.ts";
import { type Arguments, flagOf, type Flags } from "../usage/arguments.ts";

/** The flags that steer one search, which takes `usualTime` seconds unless told otherwise. */
export function searchFlags(usualTime: number = DEFAULT_TIME_LIMIT): Flags {
  const { timeLimit, seed, iterations } = SEARCH_SETTINGS;
  return Object.fromEntries([flagOf(timeLimit, usualTime), flagOf(seed, DEFAULT_SEED), flagOf(iterations)]);
}

export function readSettings(args: Arguments, usualTime: number = DEFAULT_TIME_LIMIT): SearchSettings {
  const given = SEARCH_NAMES.map((name) => [name, args.number(SEARCH_SETTINGS[name].flag, SEARCH_SETTINGS[name].rule)]);
  const { timeLimit = usualTime, ...others } = Object.fromEntries(given);
  return searchSettingsOf({ timeLimit, ...others });
}
