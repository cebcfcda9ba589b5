import EXAMPLE from "../../fixtures/example.txt" with { type: "text" };
import EXAMPLE_LAYOUT from "../../fixtures/example-layout.txt" with { type: "text" };
import EXAMPLE_RESULT from "../../fixtures/example-result-v1.json" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import * as formats from "../../formats/mod.ts";
import { baseline, judge } from "../../judge/mod.ts";
import { Random } from "../../solver/common/random.ts";
import { solve } from "../../solver/mod.ts";
import { assert } from "../assert.ts";
import { generate } from "../bench/suite.ts";
import { mutate } from "./mutate.ts";

const INSTANCES = [
  EXAMPLE,
  generate(["few", 30, 5, "even", 0.3, 0.05], 1),
  generate(["roads", 260, 6, "heavy", 1, 0.01], 1),
];
const LAYOUTS = [EXAMPLE_LAYOUT, EXAMPLE_RESULT];
const TABLES = [
  VILLAGES,
  'Sites\nID;X (m);Y (m);Demand\n"a;1";1,5;2;1.000,5\nb;3;4,25;7\nc;-2;0;1\n',
  "lat\tlon\n10\t179\n-10\t-179\n89\t0\n",
];
const TERMS = { maxHubs: 3, fixedCost: 10, radiusCost: 1, loadCost: 0.001 };

/** Feeds one mutated file through the library. It throws on any outcome but a result or one of our own errors. */
export async function trial(seed: number): Promise<"result" | "refusal"> {
  const random = new Random(seed);
  const mutant = (texts: string[]): Uint8Array => mutate(texts[random.below(texts.length)], random);
  const kind = random.below(3);
  let instance: formats.Instance;
  let start: formats.Layout | undefined;
  try {
    instance = kind === 0
      ? { ...await formats.readTable(mutant(TABLES)), ...TERMS }
      : await formats.readInstance(kind === 1 ? mutant(INSTANCES) : EXAMPLE);
    if (kind === 2) start = await formats.readLayout(mutant(LAYOUTS), instance);
  } catch (error) {
    if (!(error instanceof formats.InputError)) throw error;
    assert.doesNotMatch(error.message, /\p{Cc}/u);
    return "refusal";
  }
  const solution = await solve(instance, { iterations: random.below(60), seed, start });
  assert.equal(solution.recoveries, 0);
  for (const layout of [solution, start ?? baseline(instance)]) await writeEverything(instance, layout);
  return "result";
}

async function writeEverything(instance: formats.Instance, layout: formats.Layout): Promise<void> {
  const verdict = judge(instance, layout);
  assert.ok(verdict.feasible, String(verdict.reason));
  const result = { instance, layout, verdict };
  const json = formats.writeJson(result);
  for (const text of [formats.writeLayout(layout), json]) await formats.readLayout(text, instance);
  const nameless = { ...result, instance: { ...instance, names: undefined, ids: undefined } };
  for (const write of [formats.writeCsv, formats.writeSvg, ...instance.origin ? [formats.writeGeoJson] : []]) {
    write(result);
    assert.doesNotMatch(write(nameless), /NaN|Infinity|undefined|null/);
  }
  assert.doesNotMatch(json, /null/);
}
