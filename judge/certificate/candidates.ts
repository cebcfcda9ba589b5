/** The check of a certificate for hubs on candidates. */

import type { CandidateArgument, Certificate } from "../../model/certificate.ts";
import { goalOf } from "../../model/goals/goals.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import { count, figure } from "../../model/wording.ts";
import { Collectors } from "./collectors.ts";
import { type Meter, Refusal } from "./refusal.ts";

/** The least radius of a place that may stay closed, and the most of one that must. */
const CLOSED = -1;
/** More than a bound can lose to underflow. */
const LOST = 1e-280;
const PLACE_STEPS = 10;

/** What each layout must come to: in cost, distance, new hubs or missed demand. It has at most `mostNew` new hubs. */
interface Charge {
  readonly figure: "cost" | "distance" | "new hubs" | "missed demand";
  readonly least: number;
  readonly mostNew: number;
}

/** A set of layouts, by the least and the most radius of each place. */
interface CaseOnCandidates {
  readonly least: Float64Array;
  readonly most: Float64Array;
}

function chargeOf(instance: Instance, { lowerBound, mostDemand, leastRange }: Certificate, rounding: number): Charge {
  const { goal, serve, maxHubs, existing = [], candidates = [] } = instance;
  const mostNew = Math.min(maxHubs - existing.length, candidates.length);
  const total = totalDemandOf(instance);
  if (goalOf(instance).weighsCosts) return { figure: "cost", least: lowerBound, mostNew };
  if (goal === "leastDistance") return { figure: "distance", least: lowerBound, mostNew };
  if (goal === "mostDemand") {
    return { figure: "missed demand", least: total * (1 + rounding) + LOST - (mostDemand ?? Infinity), mostNew };
  }
  if (goal === "leastRange" && leastRange !== undefined && !(lowerBound > mostNew)) {
    throw new Refusal(`does not hold: it must show that ${count(mostNew, "new hub")} cannot do it`);
  }
  if (serve === undefined || lowerBound === 0) return { figure: "new hubs", least: lowerBound, mostNew: Infinity };
  return {
    figure: "missed demand",
    least: total * (1 - serve / 100 + rounding) + LOST,
    mostNew: Math.ceil(lowerBound) - 1,
  };
}

export function checkOnCandidates(instance: Instance, certificate: Certificate, meter: Meter): void {
  const { existing = [], candidates = [], goal } = instance;
  const places = existing.length + candidates.length;
  // More than any sum here can be off by, relatively.
  const rounding = 2 * Number.EPSILON * (instance.x.length + places + 16);
  const charge = chargeOf(instance, certificate, rounding);
  if (charge.least <= 0) return;
  const range = goal === "leastRange" ? certificate.leastRange : undefined;
  const checker = new Checker(
    instance,
    new Collectors(instance, certificate, { range, rounding, meter }),
    charge,
    rounding,
    meter,
  );
  const least = new Float64Array(places).fill(CLOSED, existing.length);
  checker.check(certificate.proof as CandidateArgument, { least, most: least.map(() => Infinity) });
}

class Checker {
  readonly #instance: Instance;
  readonly #collectors: Collectors;
  readonly #charge: Charge;
  readonly #rounding: number;
  readonly #meter: Meter;
  readonly #prices: readonly number[];
  readonly #existing: number;

  constructor(instance: Instance, collectors: Collectors, charge: Charge, rounding: number, meter: Meter) {
    const { existing = [], candidates = [], fixedCost } = instance;
    this.#instance = instance;
    this.#collectors = collectors;
    this.#charge = charge;
    this.#rounding = rounding;
    this.#meter = meter;
    this.#prices = [...existing.map(() => 0), ...candidates.map((candidate) => candidate.fixedCost ?? fixedCost)];
    this.#existing = existing.length;
  }

  /** It may change `one`. */
  check(argument: CandidateArgument, one: CaseOnCandidates): void {
    const { place, radius, yes, no, prizes, backups, interest } = argument;
    const { figure: name, least } = this.#charge;
    this.#meter.add(PLACE_STEPS * one.least.length);
    const bound = place === undefined || prizes || backups || interest ? this.#settle(argument, one) : 0;
    if (bound >= least) return;
    if (place === undefined) {
      const figures = `${figure(Math.max(0, bound) || 0, 15)} in ${name}, which is less than ${figure(least, 15)}`;
      throw new Refusal(`does not hold: in one of its cases, the prizes less what hubs can collect come to ${figures}`);
    }
    const opened = { least: one.least.slice(), most: one.most.slice() };
    opened.least[place - 1] = Math.max(one.least[place - 1], radius ?? 0);
    this.check(yes!, opened);
    one.most[place - 1] = Math.min(one.most[place - 1], radius ?? CLOSED);
    this.check(no!, one);
  }

  /**
   * The bound that an argument's prizes give a case. It also settles each place of which the other answer alone would
   * raise that to the charge.
   */
  #settle(argument: CandidateArgument, { least, most }: CaseOnCandidates): number {
    const { mostNew, least: charged } = this.#charge;
    const terms = new Float64Array(least.length);
    const free: number[] = [];
    let bound = this.#incomeOf(argument);
    let room = mostNew + this.#existing;
    for (let place = 0; place < least.length; place++) {
      if (most[place] < least[place]) return Infinity;
      if (most[place] === CLOSED) continue;
      terms[place] = this.#paymentOf(place, argument) -
        this.#collectors.mostFor(place, argument, Math.max(0, least[place]), most[place]);
      if (least[place] === CLOSED) free.push(place);
      else [bound, room] = [bound + terms[place], room - 1];
    }
    if (room < 0) return Infinity;
    const gainers = free.filter((place) => !(terms[place] >= 0)).sort((p, q) => terms[p] - terms[q]);
    const chosen = new Set(gainers.slice(0, room));
    for (const place of chosen) bound += terms[place];
    const displaced = chosen.size < room ? 0 : room === 0 ? -Infinity : terms[gainers[room - 1]];
    const standIn = gainers.length > room ? terms[gainers[room]] : 0;
    for (const place of free) {
      if (chosen.has(place) && bound - terms[place] + standIn >= charged) least[place] = 0;
      if (!chosen.has(place) && bound + terms[place] - displaced >= charged) most[place] = CLOSED;
    }
    return bound;
  }

  /** Each item pays its prizes if it is served, and else its demand. The budget earns its interest. */
  #incomeOf({ prizes, backups, interest = 0 }: CandidateArgument): number {
    const { redundancy = 1, budget = 0 } = this.#instance;
    const mayMiss = this.#charge.figure === "missed demand";
    const income = this.#collectors.demands.reduce((sum, demand, item) => {
      const paid = (prizes?.[item] ?? 0) + redundancy * (backups?.[item] ?? 0);
      return sum + (mayMiss ? Math.min(paid, demand) : paid);
    }, 0);
    return income * (1 - this.#rounding) - interest * budget * (1 + this.#rounding) - LOST;
  }

  #paymentOf(place: number, { interest = 0 }: CandidateArgument): number {
    const { figure } = this.#charge;
    const price = this.#prices[place];
    const cost = figure === "cost" ? price : +(figure === "new hubs" && place >= this.#existing);
    return (cost + (this.#instance.budget === undefined ? 0 : interest * price)) * (1 - this.#rounding);
  }
}
