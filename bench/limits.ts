import { readInstance, readLayout } from "../formats/mod.ts";
import { judge } from "../judge/mod.ts";
import type { Instance } from "../model/instance.ts";
import type { Feasible } from "../model/result.ts";
import { measure, printRow, type Usage, withFile } from "./measure.ts";
import type { Case } from "./suite.ts";

const MOST_MEGABYTES = 512;
const CONTEST_SECONDS = 4;
/** A tight radius is a share of the free layout's largest, and a tight load a multiple of an even share. */
interface Tightness {
  readonly radius?: number;
  readonly load?: number;
}
const LIMITED: readonly [string, Tightness][] = [
  ["13-", { radius: 0.3 }],
  ["13-", { load: 1.03 }],
  ["14-", { radius: 0.9, load: 1.03 }],
  ["18-", { radius: 0.5 }],
  ["20-", { load: 1.03 }],
  ["23-", { radius: 0.8 }],
  ["25-", { radius: 0.95, load: 1.2 }],
];
/** A slack limit is this many times what the free layout needs. */
const SLACK = 1.001;

type Run = Usage & { readonly verdict: Feasible };

/** Prints what limits cost. */
export async function limits(chosen: readonly Case[]): Promise<object[]> {
  const find = (prefix: string): Case[] => chosen.filter(({ name }) => name.startsWith(prefix));
  const results: object[] = [];
  printRow(["instance", "limit", "slack", "tight", "wall s", "cpu s", "MB"], true);
  for (const [prefix, tightness] of LIMITED) {
    for (const one of find(prefix)) results.push(await limited(one, tightness));
  }
  return results;
}

async function run(instance: Instance, source: string): Promise<Run> {
  const { maxRadius, maxLoad } = instance;
  const given = [...maxRadius ? [`--max-radius=${maxRadius}`] : [], ...maxLoad ? [`--max-load=${maxLoad}`] : []];
  const { output, ...usage } = await withFile(source, (path) => measure([path, ...given]));
  const verdict = judge(instance, await readLayout(output, instance));
  if (!verdict.feasible) throw new Error(verdict.reason);
  return { ...usage, verdict };
}

async function limited({ name, text }: Case, tightness: Tightness): Promise<object> {
  const { radius: onRadius = 0, load: onLoad = 0 } = tightness;
  const source = await text();
  const instance = await readInstance(source);
  const free = (await run(instance, source)).verdict;
  const [radius, load] = (["radius", "load"] as const).map((size) => Math.max(...free.hubs.map((hub) => hub[size])));
  const share = free.hubs.reduce((sum, hub) => sum + hub.load, 0) / instance.maxHubs;
  const under = (maxRadius: number, maxLoad: number): Promise<Run> =>
    run({ ...instance, ...onRadius > 0 && { maxRadius }, ...onLoad > 0 && { maxLoad } }, source);
  const runs = [await under(SLACK * radius, SLACK * load), await under(onRadius * radius, onLoad * share)];
  const [slack, tight] = runs.map(({ verdict }) => Number(verdict.cost) / Number(free.cost));
  const [wall, cpu, megabytes] = (["wall", "cpu", "megabytes"] as const)
    .map((key) => Math.max(...runs.map((run) => run[key])));
  const limit = [...onRadius ? [`R ${onRadius}`] : [], ...onLoad ? [`L ${onLoad}`] : []].join(", ");
  printRow([name, limit, slack.toFixed(4), tight.toFixed(4), wall.toFixed(2), cpu.toFixed(2), megabytes.toFixed(0)]);
  const isOver = Math.max(wall, cpu) > CONTEST_SECONDS || megabytes > MOST_MEGABYTES;
  return { name, limit, slack, tight, wall, cpu, megabytes, faults: isOver ? [`${name}: over time or memory`] : [] };
}
