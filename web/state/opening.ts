/** Tells what a file is for, where the user has not said so. */

import { isResult, RESULT_HEAD } from "../../formats/stored/result.ts";
import { quote, series } from "../../model/wording.ts";
import type { ListName } from "../engine/messages.ts";
import { MANIFEST } from "../work/format.ts";
import { openWork } from "../work/opening.ts";
import { addBackdrops, readBackdrop, removeBackdrop } from "./backdrops.ts";
import { addTerrain, setClosed, terrainAmong } from "./ground.ts";
import { openList, openSites, removeList, setStart } from "./inputs.ts";
import { lackingFor, namedFor, openResult, waiting } from "./results.ts";
import { form, loaded, toast } from "./state.ts";
import { isMatrixFor } from "./tables.ts";

/** Where a zip file has the name of its first part. */
const FIRST_NAME = 30;
/** The bytes of a table within which its first shape begins. */
const FIRST_ROWS = 4096;
const MOST_NAMED = 3;

async function kindOf(file: File): Promise<"work" | "result" | "table"> {
  const head = new Uint8Array(await file.slice(0, RESULT_HEAD).arrayBuffer().catch(() => new ArrayBuffer(0)));
  const text = String.fromCharCode(...head);
  if (text.startsWith("PK") && text.startsWith(MANIFEST, FIRST_NAME)) return "work";
  return isResult(head) ? "result" : "table";
}

/** Opens saved work, or any of a table of sites, its terrain and a result. */
export async function openFiles(all: readonly File[], openTable = openSites): Promise<void> {
  const terrain = await terrainAmong(all);
  const files = all.filter((file) => !terrain.includes(file));
  const kinds = await Promise.all(files.map(kindOf));
  const [work, result, table] = (["work", "result", "table"] as const).map((kind) => files[kinds.indexOf(kind)]);
  const used = work ? [work] : [table, result];
  const others = (work ? all : files).filter((file) => !used.includes(file)).map(({ name }) => quote(name));
  const text = `Left out ${
    series(others, MOST_NAMED)
  }. Existing hubs, candidates, a matrix and backdrops each have their own field`;
  toast.value = others.length > 0 ? { text, isRefusal: false } : undefined;
  if (work) return await openWork(work);
  if (table) await openTable(table);
  if (terrain.length > 0) await addTerrain(terrain);
  if (result) await openResult(result);
}

/** Beside sites that are open, a file may also be the candidates that a plan lacks, or shapes to draw. */
export async function takeDropped(files: readonly File[]): Promise<void> {
  await openFiles(files, async (file) => {
    const awaited = awaitedAs(file);
    if (awaited) return await (awaited === "avoid" ? setClosed(file, true) : openList(awaited, file));
    const sites = loaded.value;
    if (sites && await isMatrixFor(sites, file)) {
      await openList("matrix", file);
      return offerAsSites(file, "the matrix", () => removeList("matrix"));
    }
    const read = sites?.value && await mayHaveShapes(file) && await readBackdrop(sites, file);
    if (!read || !read.value || read.value.hasPoints) return await openSites(file);
    await addBackdrops([file]);
    offerAsSites(file, "a backdrop", () => removeBackdrop(file));
  });
}

function offerAsSites(file: File, role: string, remove: () => Promise<void>): void {
  const asSites = (): Promise<void> => remove().then(() => openSites(file));
  toast.value = { text: `Took ${quote(file.name)} as ${role}`, isRefusal: false, remedy: ["Open as sites", asSites] };
}

/** What a plan names this file for, if it lacks it. */
function awaitedAs({ name }: File): ListName | "avoid" | undefined {
  if (name === form.value.candidates?.standsInFor?.name) return "candidates";
  if (!waiting.value || !lackingFor(waiting.value).includes(name)) return undefined;
  return (["matrix", "avoid", "candidates"] as const).find((role) =>
    namedFor(role, waiting.value!.given).includes(name)
  );
}

async function mayHaveShapes(file: File): Promise<boolean> {
  if (!/\.(xls[xm]|[ct]sv|txt)$/i.test(file.name)) return true;
  return /LINESTRING|POLYGON/i.test(await file.slice(0, FIRST_ROWS).text().catch(() => ""));
}

/** A text layout holds no question, so it is only a start. */
export async function openEarlierPlan(file: File): Promise<void> {
  if (await kindOf(file) === "result") await openResult(file);
  else await setStart(file);
}
