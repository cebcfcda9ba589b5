import { type JsonResult, writeJson } from "../formats/results/json.ts";
import { secondsOf } from "../model/search_settings.ts";
import { withAdvice } from "./advice.ts";
import { judged } from "./judging.ts";
import { type PlanOptions, type ReadingOptions, requestFor, type Rows } from "./options.ts";
import { askWithStart, findPlan } from "./search.ts";
import { writingTime } from "./writing_time.ts";

/**
 * Plans hubs for some sites, as the command does. The goal follows from the options: a count asks for the least range,
 * a limit for the fewest hubs, both or a budget for the most demand, and a price for the least cost.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { plan } from "@relay-layout/relay-layout";
 *
 * const sites = [
 *   { name: "Mill", latitude: 47, longitude: 8, demand: 30 },
 *   { name: "Ford", latitude: 47.02, longitude: 8, demand: 20 },
 *   { name: "Tarn", latitude: 48, longitude: 9, demand: 5 },
 * ];
 * const { servedDemand, hubs, assignment } = await plan(sites, { hubs: 1, maxRadius: "2km" });
 * assert.equal(servedDemand, 50);
 * assert.equal(hubs[0].latitude?.toFixed(2), "47.01");
 * assert.deepEqual(assignment, [1, 1, 0]);
 * ```
 *
 * @throws {TypeError | RangeError} If an option is unknown, is not of its kind, or is out of range.
 * @throws {InputError} If a table cannot be read, or the options make no question.
 * @throws {NoLayoutError} If it has no plan that keeps the limits.
 */
export async function plan(sites: Rows, options: PlanOptions & ReadingOptions = {}): Promise<JsonResult> {
  const begin = performance.now();
  const request = requestFor(sites, options);
  const asked = await askWithStart(request);
  const { fixed, perFurtherHub } = writingTime(asked.instance, ["json"]);
  const found = await findPlan(asked, {
    end: secondsOf(asked.given) - fixed,
    clock: () => (performance.now() - begin) / 1000,
    timePerFurtherHub: perFurtherHub,
    signal: options.signal,
    onProgress: options.onProgress,
    onNotice: request.onNotice,
  }).catch(withAdvice(asked.instance, request.nameOf));
  return JSON.parse(writeJson(await judged(found)));
}
