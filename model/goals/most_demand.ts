import { hasWholeDemands, totalDemandOf } from "../instance.ts";
import { COVERING_HUB_COUNT } from "../rules.ts";
import { boundFigure, count, figure, shareFigure } from "../wording.ts";
import { difference, type Goal } from "./goal.ts";

/** A layout that misses less than this share of the demand may serve all of it, but for the rounding of sums. */
const ROUNDING = 5e-10;

/** The most demand that the hubs can serve (maximal covering). Of two layouts that serve all, the fewer hubs win. */
export const MOST_DEMAND: Goal = {
  name: "mostDemand",
  word: "most-demand",
  number: 2,

  followsFrom: ({ count, limit, cost, budget }) => budget || (count && limit && !cost),
  needs: [["limit"], ["count", "budget"]],
  takesBudget: true,
  curve: "mostDemand",

  figure: "servedDemand",
  servesMost: true,
  compare(one, other, instance) {
    const shortfall = difference(other.servedDemand, one.servedDemand);
    if (one.hubs === other.hubs) return shortfall;
    const areFull = (one.isFull && other.isFull) ||
      (shortfall === 0 && difference(one.servedDemand, totalDemandOf(instance)) === 0);
    return areFull ? one.hubs - other.hubs : shortfall;
  },

  bound: "mostDemand",
  boundFrom({ mostDemand = Infinity }, instance) {
    const total = totalDemandOf(instance);
    if (hasWholeDemands(instance)) return Math.min(Math.floor(mostDemand), total);
    return Math.min(mostDemand, total + instance.x.length * (Number.EPSILON * total + Number.MIN_VALUE));
  },
  isSettledByBound: ({ servedDemand }, instance) => servedDemand < (1 - ROUNDING) * totalDemandOf(instance),

  words: {
    offer: "How much can they serve?",
    hint: "Give both, or a budget. It finds the most demand.",
    question({ hubs }, { budget, maxHubs, countsSites }) {
      const isOpen = budget !== undefined && maxHubs === COVERING_HUB_COUNT.most;
      return `${countsSites ? "How many sites" : "How much"} can ${isOpen ? "hubs" : hubs} serve`;
    },
    answer: ({ share, whole, hubs }) => ({
      headline: share,
      tagline: `of ${whole} ${whole.endsWith("s") ? "are" : "is"} served by ${hubs}`,
      caption: `${share} of ${whole} served`,
    }),
    phrase: (demand, _, countsSites) => `${countsSites ? count(demand, "site") : `demand ${figure(demand)}`} served`,
    bound(demand, instance, digits) {
      const total = totalDemandOf(instance);
      const most = demand < total ? boundFigure(demand, digits, Math.ceil) : figure(total, digits);
      return `no layout serves more than ${most} of ${
        instance.countsSites ? count(total, "site") : figure(total, digits)
      }`;
    },
    unbeaten: "no layout serves more",
    met: "only fewer hubs could be better",
    chart: {
      name: "Demand served",
      nameForSites: "Sites served",
      of: "servedShare",
      show: shareFigure,
      gain: (demand) => `adds ${demand > 0 ? figure(demand, 3) : "nothing"}`,
    },
  },
};
