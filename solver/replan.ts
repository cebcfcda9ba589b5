import { Rounds } from "./common/columns/rounds.ts";
import { programmeFrom, wholeItems } from "./common/columns/start.ts";
import type { Incumbent } from "./common/partition/incumbent.ts";
import { type Hub, Partition } from "./common/partition/partition.ts";
import type { Post } from "./common/post.ts";
import { partOf } from "./common/problem.ts";
import type { Random } from "./common/random.ts";
import type { Step } from "./common/step.ts";
import { dive } from "./dive/dive.ts";
import { wastefulQuarter } from "./dive/quarter.ts";
import { restOf } from "./dive/rest.ts";
import { anneal } from "./polish/anneal.ts";

/** The rounds that solve the whole programme first, their most of the time, and how calm the last ones are. */
const ROOT_ROUNDS = 60;
const ROOT_SHARE = 0.3;
const ROOT_CALM = 0.5;
/** Their share of the usual pricing. More finds the last columns, which a dive hardly needs. */
const ROOT_EFFORT = 0.6;
/** The share of the dives that replace every hub. */
const WHOLE = 0.1;
/** The anneal that touches a dive up: its steps for each sensor, and its heat. */
const TOUCH_STEPS = 2000;
const TOUCH_HEAT = 0.35;

/**
 * Plans one quarter of the incumbent after another anew, by dives in the covering programme, until the share `end` of
 * the budget is used. Whatever region a dive makes cheaper is kept, even if it makes the others dearer.
 */
export function* replan(incumbent: Incumbent, random: Random, end: number, post?: Post): Step {
  const { problem, budget } = incumbent.best;
  const root = programmeFrom(incumbent.best, wholeItems(problem));
  const rounds = new Rounds(root, random, ROOT_EFFORT);
  const rootEnd = budget.partWay(ROOT_SHARE, end);
  for (let round = 0; round < ROOT_ROUNDS && budget.used() < rootEnd; round++) {
    rounds.run(ROOT_CALM * round / ROOT_ROUNDS);
    yield;
  }
  for (let isFirst = true; budget.used() < end && !incumbent.optimal; isFirst = false) {
    rounds.run(ROOT_CALM);
    const layout = incumbent.best;
    const isWhole = isFirst || random.chance(WHOLE);
    const quarter = isWhole ? layout.hubs.filter(({ size }) => size > 0) : wastefulQuarter(layout, root, random);
    const served = Uint8Array.from(
      root.items.sensors,
      ([sensor]) => +!quarter.includes(layout.hubs[layout.hubOf[sensor]]),
    );
    const maxHubs = problem.maxHubs - layout.used + quarter.length;
    const ceiling = isWhole ? Infinity : quarter.reduce((sum, hub) => sum + layout.costOf(hub), 0);
    const groups = yield* dive(restOf(root, served, maxHubs), ceiling, random, isFirst ? 1 : end);
    if (groups) incumbent.combine(yield* rebuilt(layout, quarter, groups, maxHubs, random));
    if (incumbent.best !== layout) post?.send({ hubOf: incumbent.best.hubOf });
    for (const hubOf of post?.collect("hubOf") ?? []) incumbent.combine(hubOf);
  }
}

/** The layout's assignment, with `groups` of sensors in place of the hubs of `quarter`, after a short anneal. */
function* rebuilt(
  layout: Partition,
  quarter: readonly Hub[],
  groups: number[][],
  maxHubs: number,
  random: Random,
): Step<Int32Array> {
  const { problem, budget } = layout;
  const sensors = groups.flat();
  const part = { ...partOf(problem, sensors), maxHubs };
  const partition = new Partition(part, Int32Array.from(groups.flatMap((group, hub) => group.map(() => hub))), budget);
  const begin = budget.steps;
  const progress = (): number => Math.max(budget.used(), (budget.steps - begin) / (TOUCH_STEPS * part.size));
  const touchedUp = yield* anneal(partition, () => false, random, TOUCH_HEAT, progress);
  const vacant = layout.hubs.filter((hub) => hub.size === 0 || quarter.includes(hub));
  const hubOf = layout.hubOf.slice();
  sensors.forEach((sensor, index) => hubOf[sensor] = vacant[touchedUp[index]].index);
  return hubOf;
}
