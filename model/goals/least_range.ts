import { lengthFigure, scaleIn, withUnit } from "../units.ts";
import { boundFigure } from "../wording.ts";
import { difference, type Goal } from "./goal.ts";

/**
 * The least range at which the hubs serve the sites (p-centre). Under a redundancy, each must lie within that range of
 * so many hubs. Of two layouts with one range, the one that serves more wins.
 */
export const LEAST_RANGE: Goal = {
  name: "leastRange",
  word: "least-range",
  number: 3,

  followsFrom: ({ limit, cost, budget }) => !limit && !cost && !budget,
  needs: [["count"]],
  takesShare: true,
  curve: "leastRange",

  figure: "largestRadius",
  shrinksRange: true,
  compare: (one, other) =>
    difference(one.largestRadius, other.largestRadius) || difference(other.servedDemand, one.servedDemand),

  bound: "leastRange",
  boundFrom: ({ leastRange = 0 }) => leastRange,

  words: {
    offer: "How far must they reach?",
    hint: "Give the hubs. It finds the least range.",
    question: ({ hubs, aim }, { maxHubs }) =>
      `What range ${maxHubs === 1 ? "does" : "do"} ${hubs} need to serve ${aim}`,
    answer: ({ range, farthest, way, hubs }) => ({
      headline: range,
      tagline: `to ${farthest}${way}, with ${hubs}`,
      caption: `Range ${range}`,
    }),
    phrase: (range, unit) => `range ${lengthFigure(scaleIn(unit), range, 6)}`,
    bound: (range, instance, digits) =>
      `every layout needs a range of at least ${withUnit(instance, boundFigure(range, digits))}`,
    unbeaten: "no layout needs less range",
    chart: {
      name: "Range needed",
      of: "largestRadius",
      show: (range, unit) => lengthFigure(scaleIn(unit), range),
      gain: (range, unit) => `saves ${range > 0 ? lengthFigure(scaleIn(unit), range, 2) : "nothing"}`,
    },
  },
};
