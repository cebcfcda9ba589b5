import { partOf } from "../../problem/problem.ts";
import type { Post } from "../../run/post.ts";
import type { Random } from "../../run/random.ts";
import type { Step } from "../../run/step.ts";
import { NO_HOME } from "../columns/pool.ts";
import { Rounds } from "../columns/rounds.ts";
import { programmeFrom, wholeItems } from "../columns/seeding.ts";
import type { Incumbent } from "../partition/incumbent.ts";
import { type Hub, Partition } from "../partition/partition.ts";
import { dive, type Group } from "./dive/dive.ts";
import { wastefulQuarter } from "./dive/quarter.ts";
import { restOf } from "./dive/rest.ts";
import { anneal } from "./polish/anneal.ts";

/** Dives pay up to this many sites, in all and for each hub. */
const MOST_DIVED = 2500;
const MOST_DIVED_PER_HUB = 60;
/** And only from this many seconds on: the programme must be solved before the first dive gains anything. */
const LEAST_DIVING_TIME = 2;
/** The rounds that solve the whole programme first, their most of the time, and how calm the last ones are. */
const ROOT_ROUNDS = 60;
const ROOT_SHARE = 0.3;
const ROOT_CALM = 0.5;
/** Their share of the usual pricing. More finds the last columns, which a dive hardly needs. */
const ROOT_EFFORT = 0.6;
/** The share of the dives that replace every hub. */
const WHOLE = 0.1;
/** The anneal that touches a dive up: its steps for each site, and its heat. */
const TOUCH_STEPS = 2000;
const TOUCH_HEAT = 0.35;

export function isWorthDiving({ problem: { size, maxHubs }, budget }: Partition): boolean {
  return size <= MOST_DIVED && size <= MOST_DIVED_PER_HUB * maxHubs && budget.seconds >= LEAST_DIVING_TIME;
}

/**
 * Plans one quarter of the incumbent after another anew, by dives in the covering programme, until the share `end` of
 * the budget is used. Whatever region a dive makes cheaper is kept, even if it makes the others dearer.
 */
export function* diveRepeatedly(incumbent: Incumbent, random: Random, end: number, post?: Post): Step {
  const { problem, budget } = incumbent.best;
  const root = programmeFrom(incumbent.best, wholeItems(problem));
  const rounds = new Rounds(root, random, ROOT_EFFORT);
  const rootEnd = budget.partWay(ROOT_SHARE, end);
  for (let round = 0; round < ROOT_ROUNDS && budget.used() < rootEnd; round++) {
    rounds.run(ROOT_CALM * round / ROOT_ROUNDS);
    yield;
  }
  for (let isFirst = true; budget.used() < end && !incumbent.isSettled; isFirst = false) {
    rounds.run(ROOT_CALM);
    const layout = incumbent.best;
    const isWhole = isFirst || random.chance(WHOLE);
    const quarter = isWhole ? layout.hubs.filter(({ isUsed }) => isUsed) : wastefulQuarter(layout, root, random);
    const served = Uint8Array.from(
      root.items.sites,
      ([site]) => +!quarter.includes(layout.hubs[layout.hubOf[site]]),
    );
    if (!served.includes(0)) continue;
    const homes = quarter.filter(({ isExisting }) => isExisting).map(({ index }) => index);
    const newHubs = problem.maxHubs - layout.used + quarter.length - homes.length;
    const ceiling = isWhole ? Infinity : quarter.reduce((sum, hub) => sum + layout.costOf(hub), 0);
    const groups = yield* dive(restOf(root, served, newHubs, homes), ceiling, random, isFirst ? 1 : end);
    if (groups) incumbent.combine(yield* rebuilt(layout, quarter, groups, random));
    if (incumbent.best !== layout) post?.send({ hubOf: incumbent.best.hubOf });
    for (const hubOf of post?.collect("hubOf") ?? []) incumbent.combine(hubOf);
  }
}

/** The layout's assignment, with `groups` of sites in place of the hubs of `quarter`, after a short anneal. */
function* rebuilt(
  layout: Partition,
  quarter: readonly Hub[],
  groups: readonly Group[],
  random: Random,
): Step<Int32Array> {
  const { problem, budget } = layout;
  const vacant = layout.hubs.filter((hub) => !hub.isUsed || quarter.includes(hub));
  const homes = vacant.filter(({ isExisting }) => isExisting).map(({ index }) => index);
  const sites = groups.flatMap(({ sites }) => sites);
  const part = {
    ...partOf(problem, sites),
    maxHubs: problem.maxHubs - layout.used + quarter.length,
    existing: homes.map((home) => problem.existing[home]),
  };
  let fresh = homes.length;
  const hubs = groups.map(({ home }) => home === NO_HOME ? fresh++ : homes.indexOf(home));
  const partition = new Partition(
    part,
    Int32Array.from(groups.flatMap(({ sites }, group) => sites.map(() => hubs[group]))),
    budget,
  );
  const begin = budget.steps;
  const progress = (): number => Math.max(budget.used(), (budget.steps - begin) / (TOUCH_STEPS * part.size));
  const touchedUp = yield* anneal(partition, () => false, random, TOUCH_HEAT, progress);
  const hubOf = layout.hubOf.slice();
  sites.forEach((site, index) => hubOf[site] = vacant[touchedUp[index]].index);
  return hubOf;
}
