import { DEFAULT_SEED, DEFAULT_TIME_LIMIT, OPTION_RULES, type Settings, settingsOf } from "../../solver/options.ts";
import type { Arguments, Flags } from "../usage/arguments.ts";

/** The flags that steer one search, which takes `usualTime` seconds unless told otherwise. */
export function searchFlags(usualTime: number = DEFAULT_TIME_LIMIT): Flags {
  return {
    "time-limit": { value: "SECONDS", help: `time for the whole run, from its start (default ${usualTime})` },
    "seed": { value: "N", help: `seed of the random choices (default ${DEFAULT_SEED})` },
    "iterations": { value: "N", help: "count work instead of time, for the same bytes on every run" },
  };
}

export function readSettings(args: Arguments, usualTime: number = DEFAULT_TIME_LIMIT): Settings {
  return settingsOf({
    timeLimit: args.number("time-limit", OPTION_RULES.timeLimit) ?? usualTime,
    seed: args.number("seed", OPTION_RULES.seed),
    iterations: args.number("iterations", OPTION_RULES.iterations),
  });
}
