/** The import graph, held against the shape that docs/code.md describes. */

import { dirname, join } from "node:path/posix";
import { assert } from "./assert.ts";

const ROOT = new URL("../", import.meta.url);
/**
 * The floors of each folder that has any, from the top. A part imports only itself and the floors below. "." stands for
 * the folder's own files.
 */
const FLOORS: Record<string, string[][]> = {
  "": [["bench"], ["tools"], ["cli", "web"], ["planner"], ["formats", "solver", "judge", "terrain"], ["model"]],
  "solver/": [["."], ["anywhere", "candidates"], ["counting", "goals"], ["problem"], ["run"], ["geometry"]],
  "solver/candidates/": [["."], ["flows"], ["swaps", "loads", "radii", "medians", "proof"], ["field"]],
  "solver/anywhere/": [["."], ["covering", "medians", "proof", "exact"], ["disks"], ["columns"], ["partition"]],
  "solver/anywhere/disks/": [["."], ["split", "search", "sharpen", "polish", "dive", "mend"], ["relax"]],
};
/** These are not shipped, and may look behind any door. */
const OUTSIDE = /^(bench|tools)\//;
/** The command and the page go through the planner, but for the contest's short path and the threads of a search. */
const PAST_THE_PLANNER = ["cli/contest.ts", "cli/search/threads.ts", "cli/search/worker.ts"];
const LIBRARY = /^(planner|formats|solver|judge|terrain|model)\//;
const PAST_NODE_20 = /\b(Array\.fromAsync|(Object|Map)\.groupBy|Promise\.(withResolvers|try)|Iterator\.from)\b/;
const BRANCH_ON_GOAL = /(?:[!=]==|\bcase) "(?:leastCost|fewestHubs|mostDemand|leastRange|leastDistance)"/;

function* sourcesIn(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(new URL(folder, ROOT))) {
    if (isDirectory) yield* sourcesIn(`${folder}/${name}`);
    else if (/\.tsx?$/.test(name)) yield `${folder}/${name}`;
  }
}

/** The project's modules that `text` imports or exports from, statically or not. */
function importsOf(file: string, text: string) {
  return [...text.matchAll(/\b(?:from|import)\s*\(?"(\.[^"]*\.tsx?)"/g)].map(([, path]) => join(dirname(file), path));
}

/** The part of `folder` that holds a file: an inner folder, or "." for the folder itself. */
function partOf(folder: string, file: string) {
  const [first, ...rest] = file.slice(folder.length).split("/");
  return rest.length > 0 ? first : ".";
}

function pointsWrong(file: string, imported: string) {
  const isShipped = !OUTSIDE.test(file);
  // A mod.ts names its packages, so importing one would send the contest path to the network.
  if (isShipped && imported.endsWith("/mod.ts") && !file.endsWith("/mod.ts")) return true;
  if (/^(cli|web)\//.test(file) && /^(solver|judge)\//.test(imported) && !PAST_THE_PLANNER.includes(file)) return true;
  if (/^(cli|planner)\//.test(file) && /^solver\/(?!goals\/options).*\//.test(imported)) return true;
  return Object.entries(FLOORS).some(([folder, floors]) => {
    if (!file.startsWith(folder) || !imported.startsWith(folder)) return false;
    const parts = [file, imported].map((path) => partOf(folder, path));
    const [from, to] = parts.map((part) => floors.findIndex((floor) => floor.includes(part)));
    return from < 0 || (parts[0] !== parts[1] && to <= from);
  });
}

/** Some files that import one another in a ring, be it only for types, or nothing. */
function findCycle(graph: Map<string, string[]>) {
  const cleared = new Set<string>();
  function visit(file: string, path: string[]): string[] | undefined {
    if (path.includes(file)) return path.slice(path.indexOf(file));
    if (cleared.has(file)) return undefined;
    for (const imported of graph.get(file) ?? []) {
      const cycle = visit(imported, [...path, file]);
      if (cycle) return cycle;
    }
    cleared.add(file);
  }
  return [...graph.keys()].map((file) => visit(file, [])).find(Boolean);
}

Deno.test("an import that points up, sideways or past the solver's door counts as wrong", () => {
  const wrong = [
    ["model/a.ts", 'import type { A } from "../formats/a.ts";'],
    ["judge/a.ts", 'export { a } from "../solver/a.ts";'],
    ["formats/a.ts", 'await import("../cli/a.ts");'],
    ["web/a.tsx", 'import { a } from "../cli/a.ts";'],
    ["cli/a.ts", 'import { A } from "../web/a.tsx";'],
    ["cli/a.ts", 'import "../judge/mod.ts";'],
    ["web/a.ts", 'import { a } from "../solver/solve.ts";'],
    ["planner/a.ts", 'import { a } from "../solver/run/a.ts";'],
    ["bench/a.ts", 'import { a } from "../tests/a.ts";'],
    ["solver/anywhere/columns/a.ts", 'import {\n  a,\n} from "../disks/a.ts";'],
    ["solver/anywhere/proof/a.ts", 'import { a } from "../covering/a.ts";'],
    ["solver/common/a.ts", 'import { a } from "../run/a.ts";'],
    ["solver/anywhere/disks/polish/a.ts", 'import { a } from "../search/a.ts";'],
    ["solver/anywhere/disks/polish/a.ts", 'import { a } from "../improve.ts";'],
  ];
  for (const [file, text] of wrong) assert.ok(pointsWrong(file, importsOf(file, text)[0]), text);
});

Deno.test("a ring of imports is found, and a diamond is none", () => {
  const diamond = { a: ["b", "c"], b: ["d"], c: ["d"] };
  assert.equal(findCycle(new Map(Object.entries(diamond))), undefined);
  assert.deepEqual(findCycle(new Map(Object.entries({ ...diamond, d: ["c"] }))), ["d", "c"]);
});

Deno.test(
  "imports point down and run in no ring, only the command touches Deno, and only the judge asks for the goal",
  {
    ignore: Deno.permissions.querySync({ name: "read", path: ROOT }).state !== "granted",
  },
  () => {
    const graph = new Map<string, string[]>();
    const faults = FLOORS[""].flat().flatMap((top) => [...sourcesIn(top)]).flatMap((file) => {
      const text = Deno.readTextFileSync(new URL(file, ROOT));
      graph.set(file, importsOf(file, text));
      const wrong = importsOf(file, text).filter((imported) => pointsWrong(file, imported));
      if (!file.startsWith("cli/") && !OUTSIDE.test(file) && /\bDeno\.\w/.test(text)) wrong.push("Deno");
      if (!file.startsWith("judge/") && !OUTSIDE.test(file) && BRANCH_ON_GOAL.test(text)) wrong.push("a goal's name");
      if (LIBRARY.test(file) && PAST_NODE_20.test(text)) wrong.push("what Node.js 20 lacks");
      return wrong.map((imported) => `${file} uses ${imported}`);
    });
    assert.deepEqual(faults, []);
    assert.equal(findCycle(graph), undefined);
  },
);
