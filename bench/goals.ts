import { readCertificate, readInstance, readLayout } from "../formats/mod.ts";
import { checkCertificate, judge } from "../judge/mod.ts";
import { claimIn } from "../model/claim.ts";
import { figureOf, goalOf } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import { figuresIn } from "../model/result.ts";
import { SETTINGS, TERMS, wordFor } from "../model/settings.ts";
import { figure } from "../model/wording.ts";
import { byHighs, greedy, hexagonal, MOST_HIGHS_SITES } from "./cover_peers.ts";
import { measure, printRow, type Usage, withFile } from "./measure.ts";
import { type Case, covers, generate } from "./suite.ts";

const SECONDS = 4;
const PROOF_SECONDS = 10;
const HIGHS_SECONDS = 10;
/** Instances, each with a range as a share of its sites' width, and a hub budget. */
const CHOSEN: readonly [prefix: string, range: number, hubs: number][] = [
  ["27-", 0.02, 20],
  ["cover-board-n1300", 0.06, 30],
  ["28-", 0.05, 50],
  ["13-", 0.05, 100],
];
const SERVE = 95;
/** Even fields, each with a hundredth as many hubs and with these seconds for each site. */
const SIZES = [100_000, 1_000_000];
const SECONDS_PER_SITE = 2e-5;
const MOST_MEGABYTES = 1024;

type Question = Pick<Instance, "goal" | "maxHubs" | "maxRadius" | "serve">;

function questionsFor(maxRadius: number, maxHubs: number): Question[] {
  const fewest = { goal: "fewestHubs", maxHubs: SETTINGS.maxHubs.rule.most, maxRadius } as const;
  return [fewest, { ...fewest, serve: SERVE }, { goal: "mostDemand", maxHubs, maxRadius }, {
    goal: "leastRange",
    maxHubs,
  }];
}

function flagsOf(question: Partial<Instance>): string[] {
  return (["goal", ...TERMS, "maxRadius", "serve"] as const).filter((name) => question[name] !== undefined)
    .map((name) => `--${SETTINGS[name].flag}=${wordFor(name, String(question[name]))}`);
}

export function labelOf({ goal, serve, redundancy }: Partial<Instance>): string {
  return `${wordFor("goal", String(goal))}${serve ? ` ${serve}%` : ""}${redundancy ? ` ×${redundancy}` : ""}`;
}

/** Prints each goal that covers beside its peers, and then at scale. */
export async function goals(chosen: readonly Case[]): Promise<object[]> {
  const results: object[] = [];
  printRow(["instance", "goal", "found", "bound", "highs", "greedy", "grid"], true);
  for (const [prefix, range, hubs] of CHOSEN) {
    const one = [...chosen, ...covers(1)].find(({ name }) => name.startsWith(prefix));
    if (!one) continue;
    const source = await one.text();
    const sorted = Float64Array.from((await readInstance(source)).x).sort();
    const maxRadius = Number((range * (sorted.at(-1)! - sorted[0])).toPrecision(4));
    for (const question of questionsFor(maxRadius, hubs)) results.push(await compared(one.name, source, question));
  }
  console.log();
  printRow(["sites", "goal", "hubs", "wall s", "MB"], true);
  for (const size of SIZES) {
    const source = generate(["square", size, 1, "even", 0.3, 0.001], 1);
    // A hexagon's area is 2.6 R², and the field is 2,000 wide.
    const maxRadius = Number((2000 / Math.sqrt(2.6 * size / 100)).toPrecision(3));
    for (const question of questionsFor(maxRadius, size / 100)) {
      const { hubs, wall, megabytes } = await solved(source, question, SECONDS_PER_SITE * size);
      printRow([figure(size), labelOf(question), figure(hubs), wall.toFixed(1), megabytes.toFixed(0)]);
      const isOver = wall > SECONDS_PER_SITE * size || megabytes > MOST_MEGABYTES;
      results.push({
        size,
        ...question,
        hubs,
        wall,
        megabytes,
        faults: isOver ? [`${size} sites: over time or memory`] : [],
      });
    }
  }
  return results;
}

async function solved(
  source: string,
  question: Question,
  seconds: number,
): Promise<Usage & { found: number; hubs: number }> {
  const instance = { ...await readInstance(source), ...question };
  const flags = [...flagsOf(question), `--time-limit=${seconds}`, "--format=json"];
  const { output, ...usage } = await withFile(source, (path) => measure([path, ...flags]));
  const verdict = judge(instance, await readLayout(output, instance));
  if (!verdict.feasible) throw new Error(verdict.reason);
  return { ...usage, found: figureOf(goalOf(question), figuresIn(verdict)), hubs: verdict.newHubs };
}

async function compared(name: string, source: string, question: Question): Promise<object> {
  const instance = { ...await readInstance(source), ...question };
  const { found } = await solved(source, question, SECONDS);
  const proof = await withFile(
    source,
    (path) => measure(["bound", path, ...flagsOf(question), `--time-limit=${PROOF_SECONDS}`]),
  );
  const ruling = checkCertificate(instance, await readCertificate(proof.output));
  if (!ruling.holds) throw new Error(ruling.reason);
  const [bound] = Object.values(claimIn(instance, ruling));
  const highs = instance.x.length <= MOST_HIGHS_SITES ? await byHighs(instance, HIGHS_SECONDS) : NaN;
  const peers = { highs, greedy: await greedy(instance), grid: await hexagonal(instance) };
  const cells = [found, bound, ...Object.values(peers)].map((value) => Number.isFinite(value) ? figure(value, 4) : "");
  printRow([name, labelOf(question), ...cells]);
  const ahead = Object.entries(peers).filter(([, value]) =>
    question.goal === "mostDemand" ? value > found : value < found
  );
  return { name, ...question, found, bound, ...peers, faults: ahead.map(([peer]) => `${name}: behind ${peer}`) };
}
