import { readInstance, readLayout } from "../formats/mod.ts";
import { judge } from "../judge/mod.ts";
import { geometricMean, measure, printRow, showProgress, type Usage, withFile } from "./measure.ts";
import { peerCosts, type Peers } from "./peers.ts";
import type { Case } from "./suite.ts";

const MOST_MEGABYTES = 512;
/** A cost this little above a peer's is a tie. */
const TIE = 1e-9;
const PEERS = ["baseline", "split", "kmeans", "highs"] as const;

export interface Plan {
  readonly seeds: number;
  readonly seconds: number;
  readonly peers: boolean;
}

interface Run extends Usage {
  readonly seed: number;
  readonly cost: number;
  readonly score: number;
}

interface Outcome {
  readonly name: string;
  readonly best?: number;
  readonly bound?: number;
  readonly runs: readonly Run[];
  readonly peers?: Peers;
  readonly faults: readonly string[];
}

/**
 * Prints a row a case: our cost and the bound over the best known, our use of the machine, and each peer's cost over
 * ours.
 */
export async function quality(cases: readonly Case[], plan: Plan): Promise<Outcome[]> {
  printRow(["instance", "mean", "worst", "bound", "score", "wall s", "cpu s", "MB", ...plan.peers ? PEERS : []], true);
  const outcomes: Outcome[] = [];
  const rows: (number | undefined)[][] = [];
  const print = (name: string, row: (number | undefined)[]): void =>
    printRow([
      name,
      ...row.map((value, column) =>
        value && value >= 1e7 ? value.toExponential(1) : value?.toFixed([4, 4, 4, 0, 2, 2, 0][column] ?? 3)
      ),
    ]);
  for (const [index, one] of cases.entries()) {
    showProgress(`${index + 1} of ${cases.length}: ${one.name}`);
    const outcome = await attempt(one, plan);
    const row = figures(outcome);
    outcomes.push(outcome);
    rows.push(row);
    print(one.name, row);
  }
  print("geometric mean", rows[0].map((_, column) => geometricMean(rows.map((row) => row[column]))));
  const ratios = outcomes.flatMap(({ runs, best }) => best ? runs.map(({ cost }) => cost / best) : []);
  if (ratios.length > 0) console.log(`\nWorst single run: ${Math.max(...ratios).toFixed(4)} of the best known cost`);
  return outcomes;
}

async function attempt(
  { name, best, bound, text }: Case,
  { seeds, seconds, peers: withPeers }: Plan,
): Promise<Outcome> {
  const source = await text();
  const instance = await readInstance(source);
  const runs: Run[] = [];
  const faults: string[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const { output, ...usage } = await withFile(
      source,
      (path) => measure([path, `--seed=${seed}`, `--time-limit=${seconds}`]),
    );
    const { cost, score } = judge(instance, await readLayout(output, instance));
    runs.push({ seed, cost: Number(cost), score: Number(score), ...usage });
  }
  const peers = withPeers ? await peerCosts(instance, seconds) : undefined;
  for (const { seed, cost, wall, cpu, megabytes } of runs) {
    if (Math.max(wall, cpu) > seconds) faults.push(`${name}, seed ${seed}: over time`);
    if (megabytes > MOST_MEGABYTES) faults.push(`${name}, seed ${seed}: over memory`);
    const ahead = PEERS.filter((peer) => cost > (peers?.[peer] ?? Infinity) * (1 + TIE));
    if (ahead.length > 0) faults.push(`${name}, seed ${seed}: behind ${ahead.join(" and ")}`);
  }
  return { name, best, bound, runs, peers, faults };
}

/** The score and the cost that peers are held against are means over the seeds, and time and memory the worst. */
function figures({ best, bound, runs, peers }: Outcome): (number | undefined)[] {
  const mean = (key: keyof Run): number => runs.reduce((sum, run) => sum + run[key], 0) / runs.length;
  const worst = (key: keyof Run): number => Math.max(...runs.map((run) => run[key]));
  const cost = mean("cost");
  const versus = peers ? PEERS.map((peer) => peers[peer] === cost ? 1 : peers[peer] && peers[peer] / cost) : [];
  const costs = [cost, worst("cost"), bound].map((value) => best && value && value / best);
  return [...costs, mean("score"), worst("wall"), worst("cpu"), worst("megabytes"), ...versus];
}
