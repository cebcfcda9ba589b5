import type { Instance } from "../../../model/instance.ts";
import { NoLayoutError, type Solution, solve } from "../../../solver/mod.ts";
import { assert } from "../../assert.ts";

/** Milliseconds: a thousand times what these runs take, so only one that would never end gets there. */
const FOR_EVER = 60_000;

/** The outcome of a run with a count of iterations, which must end by itself. */
export async function ended(instance: Instance, iterations: number): Promise<Solution | NoLayoutError> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), FOR_EVER);
  const outcome = await solve(instance, { iterations, signal: stop.signal }).catch((error) => error);
  clearTimeout(timer);
  assert.ok(!stop.signal.aborted, "The run did not end");
  if (outcome instanceof Error && !(outcome instanceof NoLayoutError)) throw outcome;
  return outcome;
}
