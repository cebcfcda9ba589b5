/** Mutated matrices, through the reader, the search, the proof and the writers. */

import MASTS from "../../fixtures/masts.csv" with { type: "text" };
import ROADS from "../../fixtures/roads.csv" with { type: "text" };
import ROOFS from "../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../fixtures/villages.csv" with { type: "text" };
import { InputError } from "../../model/errors.ts";
import { plan, type PlanOptions } from "../../planner/mod.ts";
import { NoLayoutError } from "../../solver/mod.ts";
import type { Random } from "../../solver/run/random.ts";
import { assert } from "../assert.ts";
import { mutate } from "./mutate.ts";

const SITES = "name,demand\nA,3\nB,1\nC,2\n";
const PLACES = "id,name\n1,North\n2,South\n";
const TABLES: readonly { sites: string; matrix: string; candidates?: string; existing?: string }[] = [
  { sites: VILLAGES, matrix: ROADS, candidates: ROOFS, existing: MASTS },
  { sites: VILLAGES, matrix: ROADS },
  { sites: SITES, matrix: "Title\n\nname;1;2\nA;4,5;9\nB;;2\nC;0;1250\n", candidates: PLACES },
  { sites: SITES, matrix: "from,A,B,C\nA,0,3,4\nB,5,0,NA\nC,1,2,0\n", existing: "name\nB\n" },
  { sites: SITES, matrix: "site,place\nA,North\nB,South\nC,South\n", candidates: PLACES },
  { sites: SITES, matrix: "4.5 9\nnan 2\n0 12\n", candidates: PLACES },
  { sites: "", matrix: "demand_id,demand,facility,distance\n1,30,x,4\n1,30,y,2\n2,5,x,7\n2,5,y,8\n" },
  { sites: SITES, matrix: '[{"from":"A","to":1,"km":2},{"from":"B","to":2,"km":null},{"from":"C","to":2,"km":3}]' },
  {
    sites: "",
    matrix: '{"code":"Ok","durations":[[0,7.5],[2,null]],"sources":[{"location":[7,46]},{"location":[7.1,46]}],' +
      '"destinations":[{"location":[7,46]},{"location":[7.2,46.1]}]}',
  },
];
const QUESTIONS: readonly PlanOptions[] = [
  { hubs: 3 },
  { hubs: 3, goal: "least-distance" },
  { hubs: 4, goal: "least-distance", maxLoad: 200 },
  { hubs: 2, maxRadius: 20 },
  { goal: "fewest-hubs", serve: 50 },
  { maxRadius: 60, redundancy: 2 },
  { fixedCost: 5, radiusCost: 1 },
];

export async function matrixTrial(random: Random): Promise<"result" | "refusal"> {
  const tables = TABLES[random.below(TABLES.length)];
  const { sites, ...others } = random.chance(0.85)
    ? { ...tables, matrix: mutate(tables.matrix, random) }
    : { ...tables, sites: mutate(tables.sites, random) };
  const options = { ...others, skipInvalid: random.chance(0.4), asIs: random.chance(0.2), iterations: 20 };
  try {
    const result = await plan(sites, { ...options, ...QUESTIONS[random.below(QUESTIONS.length)] });
    assert.doesNotMatch(JSON.stringify(result.hubs), /:null/);
    assert.doesNotMatch(result.notices?.join("").replaceAll("\n  ", "") ?? "", /\p{Cc}/u);
    const again = await plan(sites, { ...options, start: result }).catch((error) => assert.fail(error.message));
    assert.equal(again.assignment.length, result.assignment.length);
    return "result";
  } catch (error) {
    if (!(error instanceof InputError || error instanceof NoLayoutError)) throw error;
    assert.doesNotMatch(error.message.replaceAll("\n  ", ""), /\p{Cc}/u);
    return "refusal";
  }
}
