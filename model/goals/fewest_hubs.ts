import { count } from "../wording.ts";
import { difference, type Goal } from "./goal.ts";

/** The fewest hubs that keep the limits (set covering). Of two layouts for a share, the one that serves more wins. */
export const FEWEST_HUBS: Goal = {
  name: "fewestHubs",
  word: "fewest-hubs",
  number: 1,

  followsFrom: ({ count, limit, cost, budget }) => limit && !count && !cost && !budget,
  needs: [["limit"]],
  takesShare: true,
  curve: "mostDemand",

  figure: "hubs",
  compare: (one, other, { serve }) =>
    one.hubs - other.hubs || (serve === undefined ? 0 : difference(other.servedDemand, one.servedDemand)),

  bound: "leastHubs",
  boundFrom: ({ lowerBound }, { existing = [] }) => Math.max(1, existing.length + Math.ceil(lowerBound)),
  // For hubs that stand anywhere and serve all, "optimal" also says that no layout with as many is cheaper.
  isSettledByBound: (_, { candidates, serve }) => candidates !== undefined || serve !== undefined,

  words: {
    offer: "How many do we need?",
    hint: "Give a range. It finds the fewest hubs.",
    question: ({ aim }, { existing }) => `How few ${existing?.length ? "new " : ""}hubs can serve ${aim}`,
    omitsCount: true,
    answer: ({ bought, kept, isOneHub, share, whole }) => ({
      headline: bought,
      tagline: `${kept} ${isOneHub ? "serves" : "serve"} ${share === "100%" ? "all" : share} of ${whole}`.trim(),
      caption: bought,
    }),
    phrase: (hubs) => count(hubs, "hub"),
    bound: (hubs, { existing }) =>
      `every layout needs at least ${count(hubs, "hub")}${existing?.length ? " with the existing ones" : ""}`,
    lowerBound: (hubs) => `at least ${count(hubs, "hub")}`,
    unbeaten: "no layout has fewer hubs",
    gap: (hubs, least) => `at most ${count(hubs - least, "hub")} could be saved`,
    met: "these are the fewest",
    chart: { name: "In all", of: "hubs", show: (hubs) => count(hubs, "hub"), gain: () => "" },
  },
};
