import { namesIn } from "../../model/settings.ts";
import { DEFAULT_SEED, DEFAULT_TIME_LIMIT, type Settings, settingsOf } from "../../solver/options.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";
import { flagsFor, readGiven } from "../usage/settings.ts";

/** The flags that steer one search, which takes `usualTime` seconds unless told otherwise. */
export function searchFlags(usualTime: number = DEFAULT_TIME_LIMIT): Flags {
  return flagsFor(namesIn("search"), { timeLimit: usualTime, seed: DEFAULT_SEED });
}

export function readSettings(args: Arguments, usualTime: number = DEFAULT_TIME_LIMIT): Settings {
  const numbers = Object.entries(readGiven(args, namesIn("search"))).map(([name, text]) => [name, Number(text)]);
  return settingsOf({ timeLimit: usualTime, ...Object.fromEntries(numbers) });
}
