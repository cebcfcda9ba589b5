/** The part of `SETTINGS` that steers a search. It stands apart, as the contest's one file has no room for the rest. */

export const SECONDS = { value: "SECONDS", rule: { least: 0, most: 1e9, whole: false }, unit: "seconds" } as const;

export const SEARCH_SETTINGS = {
  timeLimit: {
    group: "search",
    flag: "time-limit",
    ...SECONDS,
    help: "time for the whole run, from its start",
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
