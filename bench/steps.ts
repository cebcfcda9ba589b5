import { readInstance } from "../formats/contest/instance.ts";
import type { Instance } from "../model/instance.ts";
import { disksOf } from "../solver/anywhere/disks/improve.ts";
import { polish } from "../solver/anywhere/disks/polish/polish.ts";
import { refine } from "../solver/anywhere/disks/refine.ts";
import { type Context, contextFor } from "../solver/anywhere/disks/relax/context.ts";
import { race } from "../solver/anywhere/disks/search/race.ts";
import { sharpen } from "../solver/anywhere/disks/sharpen/sharpen.ts";
import { split } from "../solver/anywhere/disks/split/split.ts";
import { Incumbent } from "../solver/anywhere/partition/incumbent.ts";
import { solve } from "../solver/mod.ts";
import { rescale } from "../solver/problem/problem.ts";
import { Tree } from "../solver/problem/tree.ts";
import { Budget } from "../solver/run/budget.ts";
import { Random } from "../solver/run/random.ts";
import { finish, type Step } from "../solver/run/step.ts";
import { geometricMean, printRow, showProgress } from "./measure.ts";
import type { Plan } from "./quality.ts";
import type { Case } from "./suite.ts";

/** The share of the time that a race gets when no search follows. The rest is for sharpening. */
const RACE_ALONE = 0.8;

/** What follows the split, in a pipeline that is cut short. */
type Sequel = (context: Context, incumbent: Incumbent) => Step;

function raceUntil(end: number): Sequel {
  return function* (context, incumbent) {
    const [winner] = yield* race(context, [disksOf(incumbent.best)], end);
    incumbent.offer(context.host.round(yield* sharpen(context, winner.best, Infinity)));
  };
}

const SEQUELS: Record<string, Sequel> = {
  "split": function* () {},
  "+ relax": raceUntil(0),
  "+ race": raceUntil(RACE_ALONE),
  "+ search": (context, incumbent) => refine(context, incumbent, [disksOf(incumbent.best)], 1),
  "polish only": ({ random }, incumbent) => polish(incumbent, random, 1),
};

/** Prints each case's cost over the best known, as one step after another joins the pipeline. */
export async function steps(cases: readonly Case[], { seeds, seconds }: Plan): Promise<object[]> {
  const columns = [...Object.keys(SEQUELS), "all"];
  const rows: { name: string; ratios: number[] }[] = [];
  printRow(["instance", ...columns], true);
  for (const { name, best = NaN, text } of cases) {
    showProgress(`${rows.length + 1} of ${cases.length}: ${name}`);
    const instance = await readInstance(await text());
    const ratios = columns.map(() => 0);
    for (let seed = 1; seed <= seeds; seed++) {
      const costs = Object.values(SEQUELS).map((sequel) => costAfter(sequel, instance, seed, seconds));
      costs.push((await solve(instance, { seed, timeLimit: seconds })).cost);
      costs.forEach((cost, column) => ratios[column] += cost / best / seeds);
    }
    rows.push({ name, ratios });
    printRow([name, ...ratios.map((ratio) => ratio.toFixed(3))]);
  }
  const means = columns.map((_, column) => geometricMean(rows.map(({ ratios }) => ratios[column])));
  printRow(["geometric mean", ...means.map((mean) => mean?.toFixed(3))]);
  return rows.map(({ name, ratios }) => ({ name, ...Object.fromEntries(columns.map((key, k) => [key, ratios[k]])) }));
}

function costAfter(sequel: Sequel, instance: Instance, seed: number, seconds: number): number {
  const begin = performance.now();
  const budget = new Budget({ seconds, clock: () => (performance.now() - begin) / 1000 });
  const problem = rescale(instance);
  const tree = new Tree(problem, budget);
  const incumbent = new Incumbent(problem, budget);
  incumbent.offer(split(tree, budget));
  budget.begin(0);
  finish(sequel(contextFor(problem, budget, new Random(seed)), incumbent));
  return incumbent.cost * problem.costUnit;
}
