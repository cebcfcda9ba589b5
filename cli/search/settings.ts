import { DEFAULT_SEED, DEFAULT_TIME_LIMIT, OPTION_RULES } from "../../solver/options.ts";
import type { Arguments, Flags } from "../usage/command.ts";

/** The flags that steer one search. */
export const SEARCH_FLAGS: Flags = {
  "time-limit": { value: "SECONDS", help: `time for the whole run, from its start (default ${DEFAULT_TIME_LIMIT})` },
  "seed": { value: "N", help: `seed of the random choices (default ${DEFAULT_SEED})` },
  "iterations": { value: "N", help: "count work instead of time, for the same bytes on every run" },
};

export interface Settings {
  readonly timeLimit: number;
  readonly seed: number;
  readonly iterations?: number;
}

export function readSettings(args: Arguments): Settings {
  return {
    timeLimit: args.number("time-limit", OPTION_RULES.timeLimit) ?? DEFAULT_TIME_LIMIT,
    seed: args.number("seed", OPTION_RULES.seed) ?? DEFAULT_SEED,
    iterations: args.number("iterations", OPTION_RULES.iterations),
  };
}
