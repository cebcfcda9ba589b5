import type { Random } from "../../../run/random.ts";
import type { Step } from "../../../run/step.ts";
import { type Column, fullCost, membersOf, NO_HOME } from "../../columns/pool.ts";
import { type Programme, worth } from "../../columns/programme.ts";
import { Rounds } from "../../columns/rounds.ts";
import { restOf } from "./rest.ts";

/** Rounds of column generation before the first choice and between two, and how calm they are. */
const FIRST_ROUNDS = 6;
const ROUNDS = 2;
const CALM = 0.3;
/** Their share of the usual pricing: the parent programme has left most of the columns that they need. */
const EFFORT = 0.3;
/** A column that is used this much is taken without more ado. */
const SURE = 0.9;
/** The share of the hubs that one choice settles, beside the sure ones. */
const STRIDE = 0.12;
/** Each use is weighed with a random factor from 1 to 1 + this, so that no two dives are alike. */
const NOISE = 0.9;
/** A guess needs this share of the best one's merit, and beside sure columns this much use. */
const LEAST_MERIT = 0.7;
const LEAST_USE = 0.3;
/** Guesses lie this many times their radii apart, so that none spoils another's neighbourhood. */
const CLEARANCE = 2;
/** How far past its ceiling a dive may look, in units of a mean hub's cost, as the programme is not quite solved. */
const SLACK = 0.1;

/** The sites of one hub, and the existing hub that it is, if any. */
export interface Group {
  readonly home: number;
  readonly sites: readonly number[];
}

/**
 * Makes hubs of the most used columns, solves the programme for the other items, and repeats. Returns each hub's
 * sites, or nothing once it is clear that they would cost more than `ceiling`, or the share `end` of the budget is
 * used.
 */
export function* dive(first: Programme, ceiling: number, random: Random, end: number): Step<Group[] | undefined> {
  const hubs: Group[] = [];
  let programme = first;
  let spent = 0;
  for (let roundCount = FIRST_ROUNDS;; roundCount = ROUNDS) {
    const { items, budget, fixedCost, case: { mostHubs, homes } } = programme;
    if (mostHubs + homes.length === 1) {
      return [...hubs, {
        home: homes[0] ?? NO_HOME,
        sites: items.sites.map(([site]) => site),
      }];
    }
    const rounds = new Rounds(programme, random, EFFORT);
    for (let round = 0; round < roundCount; round++) {
      if (budget.used() >= end) return undefined;
      rounds.run(CALM);
      yield;
    }
    if (spent + Math.min(rounds.cost, worth(programme)) > ceiling + SLACK * programme.unit) return undefined;

    const served = new Uint8Array(items.count);
    const chosen = choose(programme, random);
    for (const column of chosen) {
      const members = membersOf(column).filter((item) => !served[item]);
      for (const item of members) served[item] = 1;
      hubs.push({ home: column.home, sites: members.map((item) => items.sites[item][0]) });
      spent += fullCost(column, fixedCost);
    }
    if (!served.includes(0)) return hubs;
    const opened = chosen.filter(({ home }) => home === NO_HOME).length;
    programme = restOf(
      programme,
      served,
      mostHubs - opened,
      homes.filter((home) => chosen.every((column) => column.home !== home)),
    );
  }
}

/** The sure columns, and a few of the most used others that keep clear of one another. One hub is left over. */
function choose({ pool, case: { mostHubs, homes } }: Programme, random: Random): Column[] {
  const hubs = mostHubs + homes.length;
  const columns = pool.columns.filter(({ home }) => mostHubs > 0 || home !== NO_HOME);
  const chosen = columns.filter(({ use }) => use > SURE);
  const wanted = chosen.length + Math.ceil(STRIDE * (hubs - chosen.length));
  const guesses: Column[] = [];
  const ranked = columns.filter(({ use }) => use <= SURE)
    .map((column) => ({ column, merit: column.use * (1 + NOISE * random.unit()) }))
    .sort((p, q) => q.merit - p.merit);
  for (const { column, merit } of ranked) {
    if (chosen.length + guesses.length >= wanted || merit < ranked[0].merit * LEAST_MERIT) break;
    if (chosen.length > 0 && column.use < LEAST_USE) break;
    const isClear = (other: Column): boolean =>
      Math.hypot(other.x - column.x, other.y - column.y) > CLEARANCE * (other.radius + column.radius);
    if (guesses.every(isClear)) guesses.push(column);
  }
  const vacant = new Set(homes);
  let opened = 0;
  return [...chosen, ...guesses].filter(({ home }) => home === NO_HOME ? opened++ < mostHubs : vacant.delete(home))
    .slice(0, hubs - 1);
}
