/** What must be proved, for a bound on each figure. */

import { LEAST_FIGURE } from "../../../model/claim.ts";
import { hasWholeSums } from "../../../model/goals/least_distance.ts";
import type { Figures, Statement } from "../../../model/goals/names.ts";
import { hasWholeCosts, hasWholeDemands, totalDemandOf, totalWeightOf } from "../../../model/instance.ts";
import type { Field } from "../field/field.ts";
import type { Settled } from "../field/settle.ts";
import type { Scope } from "./items.ts";

/** A count is whole, so a bound that falls short of it by less than this proves it. */
const ALMOST_ONE = 0.99;
/** A proof aims this near to a figure that need not be whole, relatively. */
const CLOSED = 2e-10;

/**
 * One attempt at a proof: it aims at a bound, and `provedBy` says what the bound that it reaches means for the goal. An
 * aim of 0 or less needs no proof.
 */
export interface Trial {
  readonly scope: Scope;
  readonly aim: number;
  readonly provedBy: (bound: number) => Statement;
  /** What the bound is a part of, to tell how far it is from the aim. */
  readonly whole: number;
}

/** Twice the demand by which the judge takes the total to be off, and more. */
function roundingOf({ size, placeCount }: Field, total: number): number {
  return 8 * Number.EPSILON * (size + placeCount + 16) * total + LEAST_FIGURE;
}

/** That `mostNew` new hubs within `range` serve too little: less than the share, or than all that can be served. */
export function tooFew(field: Field, mostNew: number, range = Infinity): Trial {
  const { instance, instance: { serve }, goal, lostSites, siteOrder } = field;
  const claim = { lowerBound: mostNew + 1 - ALMOST_ONE, ...range < Infinity && { leastRange: range } };
  if (serve === undefined && !goal.servesMost) {
    const provedBy = (bound: number): Statement =>
      bound >= claim.lowerBound ? claim : { lowerBound: range < Infinity ? 0 : bound };
    return {
      scope: { figure: "newHubs", mostNew: Infinity, range },
      aim: claim.lowerBound,
      provedBy,
      whole: mostNew + 1,
    };
  }
  const total = totalDemandOf(instance);
  const lost = lostSites.reduce((sum, site) => sum + instance.demand[siteOrder[site]], 0);
  const aim = (serve === undefined ? lost : total * (1 - serve / 100)) + roundingOf(field, total);
  const provedBy = (bound: number): Statement => bound >= aim ? claim : { lowerBound: 0 };
  return { scope: { figure: "missedDemand", mostNew, range }, aim, provedBy, whole: total };
}

const CLOSING: Readonly<Record<keyof Figures, (field: Field, best: Settled) => Trial>> = {
  cost: cheapest,
  hubs: fewest,
  servedDemand: fullest,
  largestRadius: narrowest,
  meanDistance: nearest,
};

/** That nothing beats a layout in the goal's own figure. */
export function closing(field: Field, best: Settled): Trial {
  return CLOSING[field.goal.figure](field, best);
}

function narrowest(field: Field, best: Settled): Trial {
  const chord = best.widest * (1 - CLOSED) - 2 * field.blur;
  return chord > 0 ? tooFew(field, field.mostNew, Math.sqrt(field.areaOf(chord))) : needless();
}

function fullest(field: Field, best: Settled): Trial {
  const { instance, mostNew } = field;
  const total = totalDemandOf(instance);
  const rounding = roundingOf(field, total);
  const slack = Math.max(CLOSED * best.servedDemand + rounding, hasWholeDemands(instance) ? ALMOST_ONE - rounding : 0);
  return {
    scope: { figure: "missedDemand", mostNew, range: Infinity },
    aim: total - best.servedDemand - slack,
    provedBy: (bound) => ({ lowerBound: 0, ...bound > 0 && { mostDemand: total - bound + rounding } }),
    whole: best.servedDemand,
  };
}

function cheapest({ instance, instance: { radiusCost }, mostNew, blur }: Field, best: Settled): Trial {
  // A proof takes each radius to be shorter by the blur.
  const blurred = 3 * radiusCost * best.hubs * best.largestRadius * blur;
  const aim = best.cost -
    Math.max(CLOSED * best.cost + blurred + LEAST_FIGURE, hasWholeCosts(instance) ? ALMOST_ONE : 0);
  return {
    scope: { figure: "cost", mostNew, range: Infinity },
    aim,
    provedBy: (lowerBound) => ({ lowerBound }),
    whole: best.cost,
  };
}

function nearest({ instance, mostNew, blur }: Field, best: Settled): Trial {
  const weight = totalWeightOf(instance);
  const sum = best.meanDistance! * weight;
  // A proof takes each length to be shorter by the blur.
  const slack = Math.max(CLOSED * sum + 3 * weight * blur + LEAST_FIGURE, hasWholeSums(instance) ? ALMOST_ONE : 0);
  return {
    scope: { figure: "distance", mostNew, range: Infinity, guide: best.places },
    aim: sum - slack,
    provedBy: (lowerBound) => ({ lowerBound }),
    whole: sum,
  };
}

/** That no fewer hubs serve as much as the goal asks. */
export function fewest(field: Field, { hubs }: Settled): Trial {
  return hubs > Math.max(1, field.homes.length) ? tooFew(field, hubs - field.homes.length - 1) : needless();
}

function needless(): Trial {
  return {
    scope: { figure: "newHubs", mostNew: 0, range: Infinity },
    aim: 0,
    provedBy: () => ({ lowerBound: 0 }),
    whole: 0,
  };
}
