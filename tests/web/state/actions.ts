/** All that a user can do to the page's work. Each action takes two whole numbers, which pick its particulars. */

import LAKE from "../../../fixtures/lake.geojson" with { type: "text" };
import MASTS from "../../../fixtures/masts.csv" with { type: "text" };
import ROADS from "../../../fixtures/roads.csv" with { type: "text" };
import ROOFS from "../../../fixtures/roofs.csv" with { type: "text" };
import VILLAGES from "../../../fixtures/villages.csv" with { type: "text" };
import { FORMATS } from "../../../formats/output.ts";
import { GOALS } from "../../../model/goals/goals.ts";
import { TABLES } from "../../../model/settings.ts";
import type { Change } from "../../../planner/drafts/draft.ts";
import { addBackdrops, removeBackdrop } from "../../../web/state/backdrops.ts";
import { edit, unpinAll } from "../../../web/state/edits.ts";
import { exported } from "../../../web/state/exporting.ts";
import * as inputs from "../../../web/state/inputs.ts";
import { openResult } from "../../../web/state/results.ts";
import { goBackTo, showPoint } from "../../../web/state/runs.ts";
import { solve } from "../../../web/state/solving.ts";
import { current, runs, scene, shown, toast } from "../../../web/state/state.ts";
import { drawCurve, prove } from "../../../web/state/studies.ts";

const SECONDS = 0.05;
const withPeople = VILLAGES.trim().split("\n").map((line, row) => `${line},${row === 0 ? "people" : 1 + row % 5}`);
export const SITES = [
  new File([withPeople.join("\n")], "villages.csv"),
  new File([withPeople.slice(0, -2).join("\n")], "villages.csv"),
  new File(["x,y,demand,people\n0,0,3,1\n4,0,1,0\n30,0,2,2\n30,9,5,1\n12,40,1,7\n"], "field.csv"),
  new File(["4 2\n10 1 0.5\n0 0 2\n4 0 1\n20 0 1\n21 3 2\n"], "in.txt"),
  new File(["name\nnowhere\n"], "refused.csv"),
  new File([withPeople.join("\n").replace(/,[^,]*,[^,]*(?=,[^,]*,[^,]*$)/gm, "")], "names.csv"),
];
const LISTS = { existing: new File([MASTS], "masts.csv"), candidates: new File([ROOFS], "roofs.csv") };
const MATRICES = [ROADS.replace(/.*(Tower|Relay).*\n/g, ""), ROADS].map((text) => new File([text], "roads.csv"));
const BACKDROP = new File([LAKE], "lake.geojson");
const ENTRIES = [
  ["maxHubs", ["", "1", "3", "5"]],
  ["maxRadius", ["", "5", "10", "25"]],
  ["maxLoad", ["", "150", "300"]],
  ["fixedCost", ["", "100", "7"]],
  ["radiusCost", ["", "1"]],
  ["serve", ["", "", "80"]],
  ["budget", ["", "", "", "250"]],
  ["redundancy", ["", "", "", "2"]],
] as const;
export const QUESTIONS = [
  { maxHubs: "3" },
  { maxRadius: "10" },
  { maxRadius: "10", serve: "80" },
  { maxHubs: "3", maxRadius: "5" },
  { maxHubs: "4", maxLoad: "200" },
  { fixedCost: "100", radiusCost: "1" },
  { fixedCost: "100", maxRadius: "10" },
].map((fields) => ({
  ...Object.fromEntries(ENTRIES.map(([field]) => [field, ""])),
  timeLimit: String(SECONDS),
  ...fields,
}));

function pick<Item>(items: readonly Item[], which: number): Item {
  return items[which % items.length];
}

/** A change to one of the new hubs in view. */
function onHub(changeOf: (hub: number, other: number) => Change) {
  return (which: number, other: number) => {
    const hubs = shown.value?.outcome.hubs.flatMap(({ existing }, hub) => existing ? [] : hub) ?? [];
    return hubs.length > 0 && edit(changeOf(pick(hubs, which), other));
  };
}

/** Beside a hub, or far from all. */
function placeFor(which: number) {
  const { x, y } = pick(shown.value!.outcome.hubs, which);
  return which % 3 === 0 ? { x: x + 90, y: y - 70 } : { x: x + 1, y: y + 2 };
}

let download: File | undefined;

export const ACTIONS: Record<string, (which: number, other: number) => unknown> = {
  open: (which, other) => inputs.openSites(pick(SITES, which), other % 4 === 0 ? "A sample" : undefined),
  column: (which) => inputs.choose("sites", { columns: which % 2 ? { demand: "people" } : {} }),
  list: (which) =>
    which % 2 ? inputs.openList("existing", LISTS.existing) : inputs.openList("candidates", LISTS.candidates),
  ownTerms: (which) => inputs.choose("candidates", { columns: which % 2 ? { price: "price" } : { range: "range" } }),
  ownSites: () => inputs.takeOwnSites(),
  matrix: (which) => inputs.openList("matrix", pick(MATRICES, which)),
  unit: (which) => inputs.nameUnit(which % 2 ? "m" : ""),
  noList: (which) => inputs.removeList(pick(TABLES, which)),
  backdrop: (which) => which % 3 ? addBackdrops([BACKDROP]) : removeBackdrop(BACKDROP),
  ask: (which) => inputs.setFields(pick(QUESTIONS, which)),
  type: (which, other) => inputs.type(pick(ENTRIES, which)[0], pick(pick(ENTRIES, which)[1], other)),
  goal: (which) => inputs.pickGoal(pick([undefined, ...Object.values(GOALS)], which)?.name),
  solve: (which) => solve(which % 2 === 0),
  move: onHub((hub, other) => ({ kind: "move", hub, to: placeFor(other) })),
  nudge: onHub((hub, other) => ({ kind: "nudge", hub, to: placeFor(other) })),
  toSite: onHub((hub) => ({ kind: "toSites", hubs: [hub] })),
  remove: onHub((hub) => ({ kind: "remove", hub })),
  pin: onHub((hub, other) => ({ kind: "mark", hubs: [hub], marks: { pinned: other % 3 > 0 } })),
  name: onHub((hub, other) => ({ kind: "mark", hubs: [hub], marks: { label: `Depot ${other % 9}` } })),
  add: () => shown.value && edit({ kind: "add" }),
  unpin: () => unpinAll(),
  prove: () => shown.value && prove(SECONDS),
  curve: () => shown.value && drawCurve(SECONDS),
  point: (which) =>
    shown.value?.curve && showPoint(pick(shown.value.curve.points.filter(({ skipped }) => !skipped), which).hubs),
  back: (which) => runs.value.length > 0 && goBackTo(pick(runs.value, which).number),
  write: (which) =>
    shown.value && exported(pick(FORMATS.filter((format) => !current.value!.outcome.misfits[format]), which)),
  keep: async () => download = shown.value && await exported("json"),
  drop: () => download && scene.value && openResult(download),
  remedy: () => toast.value?.remedy?.[1](),
};

export function forgetDownload() {
  download = undefined;
}
