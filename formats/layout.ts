import { InfeasibleError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { bareHub, infeasibility, type Layout, type StoredPlan } from "../model/layout.ts";
import { readTextLayout } from "./contest/layout.ts";
import { peek, type Source, textBytes } from "./text/source.ts";

/** Bytes within which a JSON result shows its opening brace. */
const SNIFF_LENGTH = 1024;

/**
 * Reads a layout for `instance`, in the contest format or as a JSON result. `onNotice` hears what the user
 * should know about how it was read.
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
  const stored = await readStored(source, instance, { onNotice });
  const fault = infeasibility(instance, stored);
  if (fault) throw new InfeasibleError(fault);
  return { ...stored, hubs: stored.hubs.map(bareHub) };
}

/** A layout of either kind, which is not yet checked if it is JSON. */
export async function readStored(
  source: Source,
  instance: Instance,
  options: Parameters<typeof readTextLayout>[2],
): Promise<StoredPlan> {
  const { head, chunks } = await peek(textBytes(source, "the layout"), SNIFF_LENGTH);
  const isJson = new TextDecoder().decode(head.subarray(0, SNIFF_LENGTH)).trimStart().startsWith("{");
  if (!isJson) return await readTextLayout(chunks, instance, options);
  // Loaded late, to keep the contest path short.
  const { readJsonLayout } = await import("./results/json.ts");
  return await readJsonLayout(chunks, instance, options?.onNotice);
}
