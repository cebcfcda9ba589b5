import { InfeasibleError, InputError } from "../../model/errors.ts";
import { type Place, Projection } from "../../model/globe.ts";
import { type Instance, LIMITS, TERMS } from "../../model/instance.ts";
import { gapOf, type StoredPlan } from "../../model/layout.ts";
import type { Point } from "../../model/point.ts";
import type { Result } from "../../model/result.ts";
import { printable } from "../../model/wording.ts";
import { gather } from "../text/source.ts";

const VERSION = 1;
/** Room for the most sensors, however the text is indented. */
const MOST_BYTES = 128 << 20;

/**
 * Writes a result as JSON, which `readLayout` reads back.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readInstance, writeJson } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const instance = await readInstance("2 1\n10 1 0.5\n0 0 2\n4 0 1\n");
 * const layout = { hubs: [{ x: 2, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * assert.equal(JSON.parse(writeJson({ instance, layout, verdict })).cost, 18.5);
 * ```
 */
export function writeJson(result: Result): string {
  const { instance, layout, verdict, optimal = false, lowerBound, leastHubs, seed, settings } = result;
  const { origin, goal } = instance;
  const terms = Object.fromEntries([...TERMS, ...LIMITS].map((term) => [term, instance[term]]));
  const map = origin && new Projection(origin);
  const summary = {
    version: VERSION,
    cost: Number(verdict.cost),
    baselineCost: Number(verdict.baselineCost),
    score: Number(verdict.score),
    optimal,
    ...lowerBound !== undefined && { lowerBound, gap: gapOf(Number(verdict.cost), lowerBound) },
    leastHubs,
    seed,
    settings: { ...terms, goal, ...settings },
    origin,
    notices: instance.notices,
  };
  const hubs = verdict.hubs.map((hub) => `    ${JSON.stringify({ ...hub, ...map?.toSphere(hub) })}`);
  // One line a hub and one for the whole assignment, where indenting would give each sensor a line.
  return `${JSON.stringify(summary, null, 2).slice(0, -2)},\n  "hubs": [\n${hubs.join(",\n")}\n  ],\n` +
    `  "assignment": ${JSON.stringify(Array.from(layout.assignment))}\n}\n`;
}

interface Stored {
  readonly version?: unknown;
  readonly origin?: Place;
  readonly hubs?: readonly (Point & Partial<Place> & { readonly radius?: number })[];
  readonly assignment?: readonly number[];
}

/** The layout as it is stored, unchecked, with each hub's radius. */
export async function readJsonLayout(chunks: AsyncIterable<Uint8Array>, instance: Instance): Promise<StoredPlan> {
  const { version, origin, hubs, assignment } = await parseJson<Stored>(chunks, "the layout");
  if (version !== VERSION) {
    const found = version === undefined ? "missing" : printable(JSON.stringify(version).slice(0, 20));
    throw new InputError(`Cannot read the layout: its "version" is ${found}, but this release reads ${VERSION}`);
  }
  if (!Array.isArray(hubs) || !Array.isArray(assignment)) {
    throw new InfeasibleError(`Cannot read the layout: it must have the arrays "hubs" and "assignment"`);
  }
  // Once a site has moved, so has the origin, and the stored kilometres no longer fit.
  const here = instance.origin;
  const moved = here?.latitude !== origin?.latitude || here?.longitude !== origin?.longitude;
  const map = here && moved ? new Projection(here) : undefined;
  return {
    hubs: hubs.map((hub) => ({
      ...map && isPlace(hub) ? map.toPlane(hub) : { x: hub?.x, y: hub?.y },
      radius: hub?.radius,
    })),
    assignment,
  };
}

function isPlace(hub: Partial<Place> | null): hub is Place {
  return Number.isFinite(hub?.latitude) && Number.isFinite(hub?.longitude);
}

/** The value of a JSON text, taken on trust to be a `Value`. `what` names it in a message. */
export async function parseJson<Value>(chunks: AsyncIterable<Uint8Array>, what: string): Promise<Value> {
  const bytes = await gather(chunks, MOST_BYTES, `${what}: its JSON`);
  try {
    return JSON.parse(new TextDecoder().decode(bytes).trim());
  } catch (error) {
    throw new InputError(`Cannot read ${what} as JSON: ${printable((error as Error).message)}`);
  }
}
