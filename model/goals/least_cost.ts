import { hasWholeCosts } from "../instance.ts";
import { boundFigure, figure } from "../wording.ts";
import type { Goal } from "./goal.ts";

/** The least sum of P + A·radius² + B·load². */
export const LEAST_COST: Goal = {
  name: "leastCost",
  word: "least-cost",
  number: 0,

  followsFrom: ({ cost, budget }) => cost && !budget,
  needs: [["count", "price"]],
  curve: "leastCost",

  figure: "cost",
  weighsCosts: true,
  compare: () => 0,

  bound: "lowerBound",
  boundFrom: ({ lowerBound }, instance) => hasWholeCosts(instance) ? Math.ceil(lowerBound) : lowerBound,

  words: {
    offer: "Which plan costs the least?",
    hint: "Give a price. It finds the least cost.",
    question: () => "Which plan costs the least",
    omitsCount: true,
    answer: ({ cost, hubs }) => ({
      headline: cost,
      tagline: `is the total cost of ${hubs}, in the unit of your prices`,
      caption: `Cost ${cost}`,
    }),
    phrase: (cost) => `cost ${figure(cost)}`,
    bound: (cost, _, digits) => `no layout costs less than ${boundFigure(cost, digits)}`,
    lowerBound: boundFigure,
    unbeaten: "no layout costs less",
    chart: {
      name: "Cost",
      of: "cost",
      show: (cost) => figure(cost, 3),
      gain: (cost) => `saves ${cost > 0 ? figure(cost, 3) : "nothing"}`,
    },
  },
};
