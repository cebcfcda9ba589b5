import { hasWholeDemands, type Instance, totalWeightOf } from "../instance.ts";
import { hasWholeLengths } from "../reach.ts";
import { lengthFigure, scaleIn, withUnit } from "../units.ts";
import { boundFigure } from "../wording.ts";
import { difference, type Goal } from "./goal.ts";

/** The least mean distance from a site to its hub, weighted by demand (p-median). */
export const LEAST_DISTANCE: Goal = {
  name: "leastDistance",
  word: "least-distance",
  number: 4,

  followsFrom: () => false,
  needs: [["count"]],
  curve: "leastDistance",

  figure: "meanDistance",
  sumsLengths: true,
  compare: (one, other) => difference(one.meanDistance!, other.meanDistance!),

  bound: "leastDistance",
  boundFrom: ({ lowerBound }, instance) =>
    (hasWholeSums(instance) ? Math.ceil(lowerBound) : lowerBound) / totalWeightOf(instance),

  words: {
    offer: "How near can they be?",
    hint: "Give the hubs. It finds the least mean distance.",
    question: ({ hubs }) => `How near can ${hubs} be to the sites`,
    answer: ({ mean, way, hubs }) => ({
      headline: mean,
      tagline: `on average from a site to its hub${way}, with ${hubs}`,
      caption: `Mean distance ${mean}`,
    }),
    phrase: (mean, unit) => `mean distance ${lengthFigure(scaleIn(unit), mean, 6)}`,
    bound: (mean, instance, digits) =>
      `every layout has a mean distance of at least ${withUnit(instance, boundFigure(mean, digits))}`,
    unbeaten: "no layout is nearer on average",
    chart: {
      name: "Mean distance",
      of: "meanDistance",
      show: (mean, unit) => lengthFigure(scaleIn(unit), mean),
      gain: (mean, unit) => `saves ${mean > 0 ? lengthFigure(scaleIn(unit), mean, 2) : "nothing"}`,
    },
  },
};

/** Whether every layout's sum of demand × length is a whole number. */
export function hasWholeSums(instance: Instance): boolean {
  return instance.links !== undefined && hasWholeLengths(instance.links) && hasWholeDemands(instance);
}
