import { readInstance } from "../formats/mod.ts";
import { checkCertificate, judge } from "../judge/mod.ts";
import { figureOf, goalOf } from "../model/goals/goals.ts";
import type { Figures } from "../model/goals/names.ts";
import type { Candidate, Instance } from "../model/instance.ts";
import { figure } from "../model/wording.ts";
import { bound, solve } from "../solver/mod.ts";
import { Random } from "../solver/run/random.ts";
import { secondsOfHighs } from "./candidate_peers.ts";
import { labelOf } from "./goals.ts";
import { geometricMean, printRow } from "./measure.ts";
import { type Case, generate } from "./suite.ts";

const SECONDS = 4;
const PROOF_SECONDS = 10;
const HIGHS_SECONDS = 60;

const OPEN = { maxHubs: 100_000, fixedCost: 0, radiusCost: 0, loadCost: 0 };
const FEWEST = { goal: "fewestHubs" } as const;

type Question = Partial<Instance>;
type Race = Record<string, unknown> & { readonly ratio: number };

/** The goal's own figure. */
function figureFor(question: Question, figures: Figures): number {
  return figureOf(goalOf(question), figures);
}

function everyNth({ x, y }: Instance, stride: number): Candidate[] {
  return Array.from({ length: Math.ceil(x.length / stride) }, (_, at) => ({ x: x[stride * at], y: y[stride * at] }));
}

function evenField(size: number, seed: number): Promise<Instance> {
  return readInstance(generate(["square", size, 1, "even", 0.3, 0.001], seed));
}

/** Even fields are 2,000 wide, and towns are in kilometres. */
async function questionsOn(cases: readonly Case[]): Promise<[name: string, instance: Instance][]> {
  const [japan, germany] = await Promise.all(
    ["27-", "28-"].map(async (prefix) => readInstance(await cases.find(({ name }) => name.startsWith(prefix))!.text())),
  );
  const [field, small] = [await evenField(5000, 1), await evenField(300, 3)];
  const places = everyNth(await evenField(1000, 2), 1);
  const random = new Random(1);
  const priced = (candidates: Candidate[], range: number, load?: number): Candidate[] =>
    candidates.map((place) => ({
      ...place,
      fixedCost: 10 + random.below(41),
      maxRadius: range * random.between(1, 2),
      maxLoad: load && load * random.between(1, 2),
    }));
  const rows: [string, Instance, Candidate[], Question][] = [
    ["japan", japan, everyNth(japan, 1), { ...FEWEST, maxRadius: 40 }],
    ["japan", japan, everyNth(japan, 1), { goal: "leastRange", maxHubs: 30 }],
    ["germany", germany, everyNth(germany, 7), { goal: "mostDemand", maxHubs: 50, maxRadius: 25 }],
    ["germany", germany, everyNth(germany, 7), { ...FEWEST, maxRadius: 25, serve: 90 }],
    ["germany", germany, everyNth(germany, 7), { ...FEWEST, maxRadius: 90, redundancy: 2 }],
    ["germany, prices", germany, priced(everyNth(germany, 7), 45), { goal: "leastCost" }],
    ["field", field, places, { goal: "mostDemand", maxHubs: 30, maxRadius: 167 }],
    ["field", field, places, { ...FEWEST, maxRadius: 200 }],
    ["field", field, places, { goal: "leastRange", maxHubs: 20 }],
    ["field, capacities", small, priced(places.slice(0, 60), 400, 600), { goal: "leastCost" }],
  ];
  return rows.map(([name, sites, candidates, question]) => [name, { ...sites, ...OPEN, candidates, ...question }]);
}

/** Prints our time to a figure beside that of HiGHS. */
export async function candidates(cases: readonly Case[]): Promise<object[]> {
  const races: Race[] = [];
  printRow(["instance", "goal", "sites", "places", "found", "bound", "ours s", "highs s", "ratio"], true);
  for (const [name, instance] of await questionsOn(cases)) races.push(await raced(name, instance));
  printRow(["geometric mean", ...Array(7).fill(""), geometricMean(races.map(({ ratio }) => ratio))!.toFixed(0)]);
  return races;
}

async function raced(name: string, instance: Instance): Promise<Race> {
  const begin = performance.now();
  const reports: [seconds: number, figure: number][] = [];
  const report = (figures: Figures): void =>
    void reports.push([(performance.now() - begin) / 1000, figureFor(instance, figures)]);
  const layout = await solve(instance, { timeLimit: SECONDS, onProgress: report });
  report({ ...layout, hubs: layout.hubs.length });
  const verdict = judge(instance, layout);
  if (!verdict.feasible) throw new Error(verdict.reason);
  const found = reports.at(-1)![1];
  const [ours] = reports.find(([, reported]) => reported === found)!;
  const ruling = checkCertificate(instance, (await bound(instance, { timeLimit: PROOF_SECONDS, layout })).certificate);
  if (!ruling.holds) throw new Error(ruling.reason);
  const proved = ruling[goalOf(instance).bound]!;
  const highs = await secondsOfHighs(instance, found, HIGHS_SECONDS);
  const ratio = Math.min(highs, HIGHS_SECONDS) / ours;
  const above = highs === Infinity ? "> " : "";
  printRow([
    name,
    labelOf(instance),
    ...[instance.x.length, instance.candidates!.length, found, proved].map((value) => figure(value, 6)),
    ours.toFixed(2),
    above + Math.min(highs, HIGHS_SECONDS).toFixed(2),
    above + figure(ratio, 2),
  ]);
  return { name, goal: instance.goal, found, proved, ours, highs, ratio };
}
