/** The part of `SETTINGS` that steers a search. It stands apart, as the contest's one file has no room for the rest. */

export const DEFAULT_TIME_LIMIT = 4;
export const DEFAULT_PROOF_TIME = 30;
export const DEFAULT_CURVE_TIME = 10;
export const DEFAULT_SEED = 1;

export const SECONDS = { value: "SECONDS", rule: { least: 0, most: 1e9, whole: false }, unit: "seconds" } as const;

export const SEARCH_SETTINGS = {
  timeLimit: {
    group: "search",
    flag: "time-limit",
    ...SECONDS,
    help: "time for the whole run, from its start",
    brief: "time for the whole run",
    label: "Time",
    hint: "More time can find a better plan",
  },
  seed: {
    group: "search",
    flag: "seed",
    value: "N",
    rule: { least: 0, most: Number.MAX_SAFE_INTEGER, whole: true },
    help: "seed of the random choices",
    label: "Seed",
  },
  iterations: {
    group: "search",
    flag: "iterations",
    value: "N",
    rule: { least: 0, most: 1e12, whole: true },
    help: "count work instead of time, for the same bytes on every run",
    label: "Iterations",
  },
} as const;

export const SEARCH_NAMES = Object.keys(SEARCH_SETTINGS) as readonly (keyof typeof SEARCH_SETTINGS)[];

/** The options that decide a search's result, with their defaults filled in. */
export interface SearchSettings {
  readonly timeLimit: number;
  readonly seed: number;
  readonly iterations?: number;
}

export function searchSettingsOf(
  { timeLimit = DEFAULT_TIME_LIMIT, seed = DEFAULT_SEED, iterations }: Partial<SearchSettings>,
): SearchSettings {
  return { timeLimit, seed, iterations };
}

/** The time limit among some settings as they were written. */
export function secondsOf({ timeLimit }: { readonly timeLimit?: string | true }): number {
  return Number(timeLimit ?? DEFAULT_TIME_LIMIT);
}
