/** What a user would pick instead. Each gives an assignment, which then gets exact enclosing circles. */

import { kmeans } from "ml-kmeans";
import { baseline, judge } from "../judge/mod.ts";
import type { Instance } from "../model/instance.ts";
import { split } from "../solver/anywhere/disks/split/split.ts";
import { figuresOf, layoutOf } from "../solver/anywhere/partition/layout.ts";
import { Partition } from "../solver/anywhere/partition/partition.ts";
import { rescale } from "../solver/problem/problem.ts";
import { Tree } from "../solver/problem/tree.ts";
import { Budget } from "../solver/run/budget.ts";
import { highs } from "./highs.ts";
import { mipModel } from "./mip.ts";

/** k-means is fitted to this many sites, so that its sweep takes seconds, as the solver does. */
const KMEANS_SAMPLE = 10_000;
const KMEANS_ROUNDS = 30;
const MOST_MIP_SITES = 100;

export interface Peers {
  readonly baseline: number;
  readonly split: number;
  readonly kmeans: number;
  readonly highs?: number;
}

export async function peerCosts(instance: Instance, seconds: number): Promise<Peers> {
  const problem = rescale(instance);
  const budget = new Budget({ seconds: 0, clock: () => 0 });
  const fitted = (hubOf: Int32Array): number =>
    figuresOf(instance, layoutOf(new Partition(problem, hubOf, budget))).cost;
  const counts: number[] = [];
  for (let count = problem.maxHubs; count >= 1; count = Math.floor(0.6 * count)) counts.push(count);
  const mip = problem.size <= MOST_MIP_SITES ? await byHighs(instance, seconds) : undefined;
  return {
    baseline: Number(judge(instance, baseline(instance)).baselineCost),
    split: fitted(split(new Tree(problem, budget), budget)),
    kmeans: Math.min(...counts.map((count) => fitted(kMeans(instance, count)))),
    highs: mip && fitted(mip),
  };
}

function kMeans({ x, y }: Instance, count: number): Int32Array {
  const points = Array.from(x, (value, site) => [value, y[site]]);
  const stride = Math.ceil(points.length / KMEANS_SAMPLE);
  const sample = points.filter((_, site) => site % stride === 0);
  // Its seeding fails when asked for more centres than there are distinct points.
  const distinct = new Set(sample.map(String)).size;
  const fit = kmeans(sample, Math.min(count, distinct), { maxIterations: KMEANS_ROUNDS, seed: 1, tolerance: 0 });
  return Int32Array.from(fit.nearest(points), (centre) => Math.max(0, centre));
}

async function byHighs(instance: Instance, seconds: number): Promise<Int32Array | undefined> {
  const problem = rescale(instance);
  const { values } = await highs(mipModel(problem), { time_limit: seconds });
  const isSet = (name: string): boolean => (values.get(name) ?? 0) > 0.5;
  const hubs = Array.from({ length: problem.maxHubs }, (_, hub) => hub);
  const hubOf = Int32Array.from(problem.x, (_, site) => hubs.findIndex((hub) => isSet(`z${site}_${hub}`)));
  return hubOf.includes(-1) ? undefined : hubOf;
}
