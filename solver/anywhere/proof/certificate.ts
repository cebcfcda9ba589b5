import { type Argument, type Certificate, emptyCertificateOf } from "../../../model/certificate.ts";
import type { Instance } from "../../../model/instance.ts";
import { type Problem, tokenCostOf } from "../../problem/problem.ts";
import { forgone, missedFor } from "../columns/forgone.ts";
import { loadScaleOf } from "../columns/items.ts";
import { type Branch, MARGIN, type ProofState } from "./state.ts";

/** The stated bound is this much less, relatively, than the proved one: more than a change of units can round. */
const SHAVED = 1e-9;
/** A bound is a difference. Once it is below this share of the prizes, their rounding counts for more than its own. */
const CANCELLING = 1e-4;
/** Token costs up to this share of the bound vanish in the margin of each hub. */
const MOST_TOKENS = 1e-12;
/** Costs below this are near to underflow, and get a bound of 0. */
const LEAST_COST = 1e-200;
/** A count of hubs is passed by this share of itself. That is more than a proof counts as closed. */
const BEYOND = 3e-6;

type Proved = Pick<ProofState, "items" | "root" | "bound" | "cost">;

/** What is proved, in the instance's units and numbers. */
export function certificateOf(instance: Instance, problem: Problem, state: Proved): Certificate {
  const { costUnit, fixedCost, toInstance, existing } = problem;
  const { items, root, bound } = state;
  const empty = emptyCertificateOf(instance);
  // Where radii or loads are free they still have a token cost here, on which no bound may rest.
  const loadWeight = loadScaleOf(problem) ** 2;
  const tokens = tokenCostOf(problem) + (loadWeight > 2 * problem.loadCost ? loadWeight : 0);
  const scale = Math.max(state.cost, problem.hasTokenRadii ? fixedCost : 0, CANCELLING * mostPrizes(root));
  const lowerBound = (bound - SHAVED * scale) * costUnit;
  if (!(lowerBound > LEAST_COST && tokens <= MOST_TOKENS * bound)) return empty;
  const numbers = items.sites.map((sites) => Array.from(sites, (site) => site + 1));
  function argumentOf({ proof, division }: Branch): Argument {
    if (!division) {
      return {
        rent: (proof.price - fixedCost) * costUnit,
        prizes: Array.from(proof.prizes, (prize) => prize * costUnit),
        ...existing.length > 0 && { tolls: Array.from(proof.tolls, (toll) => toll * costUnit) },
      };
    }
    const { question } = division;
    const answers = { yes: argumentOf(division.yes), no: argumentOf(division.no) };
    if ("hubs" in question) return { mostHubs: question.hubs, ...answers };
    return { together: [numbers[question.pair[0]][0], numbers[question.pair[1]][0]], ...answers };
  }
  const { firstCell, firstWitness, x, y } = items;
  return {
    ...empty,
    lowerBound,
    sensors: numbers.slice(0, firstCell).flat(),
    cells: numbers.slice(firstCell, firstWitness)
      .map((sites, cell) => ({ ...toInstance(x[firstCell + cell], y[firstCell + cell]), sensors: sites })),
    witnesses: numbers.slice(firstWitness).flat(),
    proof: argumentOf(root),
  };
}

/**
 * For the most demand, from a proof of the hubs that some share needs: the least demand for which the same prizes
 * show that the hub budget is too small.
 */
export function demandCertificateOf(instance: Instance, problem: Problem, state: ProofState): Certificate {
  const { items, root, cost } = state;
  const bound = tooManyHubs(instance) * problem.fixedCost;
  const certificate = certificateOf(instance, problem, { items, root, cost, bound });
  const mostDemand = mostDemandOf(instance, problem, state);
  const holds = mostDemand < problem.totalDemand && certificate.lowerBound > Math.floor(tooManyHubs(instance));
  return holds ? { ...certificate, mostDemand } : emptyCertificateOf(instance);
}

export function mostDemandOf(
  instance: Instance,
  { fixedCost, totalDemand }: Problem,
  { items, root }: ProofState,
): number {
  const wanted = tooManyHubs(instance) * fixedCost;
  const rounding = MARGIN * mostPrizes(root);
  function missedIn({ proof: { prizes, bound }, division }: Branch): number {
    if (division) return Math.min(missedIn(division.yes), missedIn(division.no));
    const spare = bound + forgone(items, prizes) - wanted - rounding;
    return spare > 0 ? missedFor(items, prizes, spare) : 0;
  }
  return totalDemand > LEAST_COST ? totalDemand * (1 + MARGIN - missedIn(root)) : Infinity;
}

/** A count of new hubs that is more than the instance allows, by more than rounding. */
export function tooManyHubs({ maxHubs, existing = [], x }: Instance): number {
  const most = Math.min(maxHubs - existing.length, x.length);
  return most + BEYOND * (1 + most);
}

function mostPrizes({ proof, division }: Branch): number {
  if (division) return Math.max(mostPrizes(division.yes), mostPrizes(division.no));
  return proof.prizes.reduce((sum, prize) => sum + prize, 0);
}
