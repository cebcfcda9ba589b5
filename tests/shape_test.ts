/** The import graph, held against the shape that docs/code.md describes. */

import { dirname, join } from "node:path/posix";
import { assert } from "./assert.ts";

const ROOT = new URL("../", import.meta.url);
/** The folders that each top folder may import, beside itself. */
const BELOW: Record<string, string[]> = {
  cli: ["formats", "solver", "judge", "model"],
  web: ["formats", "solver", "judge", "model"],
  formats: ["model"],
  solver: ["model"],
  judge: ["model"],
  model: [],
};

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

function pointsWrong(file: string, imported: string) {
  const [top, ...place] = file.split("/");
  const [importedTop, ...importedPlace] = imported.split("/");
  // A mod.ts names its packages, so importing one would send the contest path to the network.
  if (imported.endsWith("/mod.ts")) return true;
  if (top !== importedTop) return !BELOW[top].includes(importedTop);
  const isInSolverFolder = top === "solver" && place.length > 1;
  return isInSolverFolder && ![place[0], "common"].includes(importedPlace[0]);
}

Deno.test("an import that points up or sideways counts as wrong", () => {
  const wrong = [
    ["model/a.ts", 'import type { A } from "../formats/a.ts";'],
    ["judge/a.ts", 'export { a } from "../solver/a.ts";'],
    ["formats/a.ts", 'await import("../cli/a.ts");'],
    ["web/a.tsx", 'import { a } from "../cli/a.ts";'],
    ["cli/a.ts", 'import { A } from "../web/a.tsx";'],
    ["cli/a.ts", 'import "../judge/mod.ts";'],
    ["solver/common/a.ts", 'import {\n  a,\n} from "../polish/a.ts";'],
    ["solver/polish/a.ts", 'import { a } from "../search/a.ts";'],
    ["solver/polish/a.ts", 'import { a } from "../pipeline.ts";'],
  ];
  for (const [file, text] of wrong) assert.ok(pointsWrong(file, importsOf(file, text)[0]), text);
});

Deno.test("every import points down, and only the command touches Deno", {
  ignore: Deno.permissions.querySync({ name: "read", path: ROOT }).state !== "granted",
}, () => {
  const faults = Object.keys(BELOW).flatMap((top) => [...sourcesIn(top)]).flatMap((file) => {
    const text = Deno.readTextFileSync(new URL(file, ROOT));
    const wrong = importsOf(file, text).filter((imported) => pointsWrong(file, imported));
    if (!file.startsWith("cli/") && /\bDeno\.\w/.test(text)) wrong.push("Deno");
    return wrong.map((imported) => `${file} uses ${imported}`);
  });
  assert.deepEqual(faults, []);
});
