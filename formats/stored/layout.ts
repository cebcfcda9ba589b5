import { InfeasibleError } from "../../model/errors.ts";
import { mayLeaveOut } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { bareHub, infeasibility, type Layout, type StoredPlan } from "../../model/layout.ts";
import { count } from "../../model/wording.ts";
import { readTextLayout } from "../contest/layout.ts";
import { peek, type Source, textBytes } from "../text/source.ts";
import type { StoredResult } from "./result.ts";

/** Bytes within which a JSON result shows its opening brace. */
const SNIFF_LENGTH = 1024;

/**
 * Reads a layout for `instance`, in the contest format or as a JSON result. `onNotice` hears what the user
 * should know about how it was read. A JSON result finds its sites again in any order, and tells of changes to them.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, readLayout } from "@relay-layout/relay-layout/formats";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * const layout = await readLayout("1\n2 0\n1 1\n", instance);
 * assert.deepEqual(layout.hubs, [{ x: 2, y: 0 }]);
 * ```
 *
 * @throws {InfeasibleError} If it is no layout of these sites. Limits and existing hubs are for the judge to check.
 * @throws {InputError} If the source is neither text nor a JSON result of a known version.
 */
export async function readLayout(
  source: Source,
  instance: Instance,
  onNotice?: (notice: string) => void,
): Promise<Layout> {
  return await layoutFrom(await openLayout(source), instance, onNotice);
}

/** A JSON result, or the text of a layout, which can be read only once its instance is known. */
export type OpenedLayout = { readonly result: StoredResult } | { readonly text: AsyncIterable<Uint8Array> };

export async function openLayout(source: Source): Promise<OpenedLayout> {
  const { head, chunks } = await peek(textBytes(source, "the layout"), SNIFF_LENGTH);
  const isJson = new TextDecoder().decode(head.subarray(0, SNIFF_LENGTH)).trimStart().startsWith("{");
  // Loaded late, to keep the contest path short.
  return isJson ? { result: await (await import("./result.ts")).readStoredResult(chunks) } : { text: chunks };
}

/** `readLayout` for one that is open. */
export async function layoutFrom(
  opened: OpenedLayout,
  instance: Instance,
  onNotice?: (notice: string) => void,
): Promise<Layout> {
  const { newSites = [], ...stored } = await storedIn(opened, instance, { onNotice });
  const lack = newSites.length > 0 &&
    `The plan has no hub for ${count(newSites.length, "new site")}. Solve again, with it as the start`;
  const fault = lack && !mayLeaveOut(instance) ? lack : infeasibility(instance, stored);
  if (fault) throw new InfeasibleError(fault);
  if (lack) onNotice?.(lack);
  return { ...stored, hubs: stored.hubs.map((hub) => hub.spare ? { ...bareHub(hub), spare: true } : bareHub(hub)) };
}

/** A layout of either kind, which is not yet checked if it is JSON. With `anySize`, a text may be for other sites. */
export async function storedIn(
  opened: OpenedLayout,
  instance: Instance,
  options: { onNotice?: (notice: string) => void; anySize?: boolean },
): Promise<StoredPlan> {
  if ("result" in opened) return (await import("./result.ts")).layoutIn(opened.result, instance, options.onNotice);
  const layout = await readTextLayout(opened.text, instance, { ...options, mayLeaveOut: mayLeaveOut(instance) });
  return instance.links ? { ...layout, hubs: (await import("./result.ts")).onPlaces(instance, layout.hubs) } : layout;
}
