import type { Goal } from "../../../model/goals/goal.ts";
import { goalOf, mayLeaveOut } from "../../../model/goals/goals.ts";
import { Keeper } from "../../goals/keeper.ts";
import type { Step } from "../../run/step.ts";
import { divided } from "../partition/divide.ts";
import { keepsLimits } from "../partition/inspect.ts";
import { roughFiguresOf, UNSERVED } from "../partition/layout.ts";
import { keepHeaviest } from "./packing.ts";
import { type Cover, Settling } from "./settle.ts";
import type { Sites } from "./sites.ts";

/** Each of the two limits can be tightened once, and each time the hubs that are past it must be divided. */
const MOST_MENDINGS = 3;
/** The last settling is left the steps for this many rounds, and may take this many steps even if it is late. */
const CLOSING_ROUNDS = 25;
const ROUND_STEPS = 10;
const MOST_CLOSING = 0.2;
const LEAST_CLOSING_STEPS = 3e6;
const MOST_ROUNDS = 1000;
/** A site that is as far as the farthest may seem farther by this factor. */
const JUST_OVER = 1 + 1e-14;

/** The best cover so far that keeps the limits. Until there is one within the hub budget, that with the fewest hubs. */
export class CoverRecord extends Keeper<Cover> {
  readonly sites: Sites;

  /** `goal` ranks the covers. It need not be the instance's. */
  constructor(sites: Sites, goal: Goal) {
    super({ ...sites.problem.instance, goal: goal.name }, sites.budget);
    this.sites = sites;
  }

  /** Infinity while there is no cover. */
  get hubs(): number {
    return this.best?.hubs.length ?? Infinity;
  }

  /** Counts shares of the budget from now on, and keeps what it takes to hand a cover over. */
  begin(): void {
    const { budget } = this.sites;
    budget.begin(this.pace);
  }

  /**
   * Takes over an assignment in tree order, makes it keep the limits, settles it for some rounds, and keeps it if it is
   * the best yet. Returns it either way, unless it serves too little.
   */
  offer(hubOf: Int32Array, rounds = 0): Cover | undefined {
    const { problem } = this.sites;
    const begin = this.sites.budget.now();
    const cover = this.#mended(hubOf, rounds);
    this.settledSince(begin);
    if (cover) this.keepIfBest(cover, roughFiguresOf(problem, cover), cover.hubs.length <= problem.maxHubs);
    return cover;
  }

  #mended(given: Int32Array, rounds: number): Cover | undefined {
    const { sites, sites: { budget, sorted, problem: { limits } } } = this;
    let hubOf = given;
    for (let turn = 0; turn <= MOST_MENDINGS; turn++) {
      const settling = new Settling(sites, goalOf(this.instance).servesMost ? keepHeaviest(sites, hubOf) : hubOf);
      for (let round = 0; round < rounds && (round === 0 || !settling.isAtRest); round++) {
        this.#round(settling, limits.sure.radius2);
        settling.centre();
      }
      const cover = settling.toCover();
      if (this.#missesAny(cover)) return undefined;
      if (keepsLimits(cover, budget)) return cover;
      if (cover.hubs.every(({ circle, load }) => limits.excess(circle.radius2, load) === 0)) return undefined;
      hubOf = divided(sorted, cover.hubOfSite, budget).hubOf;
    }
  }

  /** Whether a cover misses a site, where that is not allowed. */
  #missesAny({ hubOfSite }: Cover): boolean {
    const { sites } = this;
    return !mayLeaveOut(this.instance) &&
      hubOfSite.some((hub, site) => hub === UNSERVED && sites.isWanted(sites.demand[site]));
  }

  /** No site without a hub gets one beyond the squared radius `range2`. */
  #round(settling: Settling, range2: number): void {
    const reach2 = goalOf(this.sites.problem.instance).shrinksRange ? JUST_OVER * settling.largestRadius2 : Infinity;
    settling.reassign(false);
    settling.admit(Math.min(range2, reach2));
  }

  /** The share of the budget at which a search should end, to leave `close` its time. */
  get closingShare(): number {
    const { budget, count } = this.sites;
    return 1 - Math.min(MOST_CLOSING, budget.shareOf(CLOSING_ROUNDS * ROUND_STEPS * count));
  }

  /** Settles the best cover until it is at rest. If the time ends first, it ends with each site at its nearest hub. */
  *close(): Step {
    const { budget, problem: { limits } } = this.sites;
    // A site that is right at the range gets its hub, unless the judge would find one a hair past it.
    for (const range2 of new Set([limits.loose.radius2, limits.sure.radius2])) {
      const cover = yield* this.#atRest(range2);
      if (keepsLimits(cover, budget)) return void (this.best = cover);
    }
  }

  *#atRest(range2: number): Step<Cover> {
    const { sites, sites: { budget } } = this;
    const settling = new Settling(sites, this.best.hubOfSite.slice());
    const end = budget.steps + LEAST_CLOSING_STEPS;
    for (let round = 0;; round++) {
      this.#round(settling, range2);
      if (settling.isAtRest || round === MOST_ROUNDS || (budget.usedOfAll() >= 1 && budget.steps > end)) break;
      settling.centre();
      yield;
    }
    return settling.toCover();
  }
}
