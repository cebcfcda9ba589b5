import { claimIn, gapTo } from "../../model/claim.ts";
import { type LatLon, Projection } from "../../model/globe.ts";
import type { Claim } from "../../model/goals/names.ts";
import type { Instance } from "../../model/instance.ts";
import { compareDecimals } from "../../model/numeral.ts";
import type { Point } from "../../model/point.ts";
import type { Question } from "../../model/question.ts";
import { figuresIn, type HubFigures, type Reason, type Result, type Service, serviceIn } from "../../model/result.ts";
import { unitOf } from "../../model/units.ts";
import { termsIn } from "../given.ts";
import { withoutControls } from "../text/json.ts";
import { marginsIn } from "./margins.ts";
import { placeOf, systemKeys } from "./positions.ts";
import { type SiteColumns, writeSiteColumns } from "./site_columns.ts";

/** The version that is written. Version 1 has no sites with the hub 0, and is otherwise read the same. */
export const RESULT_VERSION = 2;

/** A JSON result, as `JSON.parse` gives it. */
export interface JsonResult extends Service, Claim {
  /** The version of the format. */
  readonly version: number;
  /** The total cost. */
  readonly cost: number;
  /** The cost of the contest's baseline. */
  readonly baselineCost: number;
  /** The contest's score. */
  readonly score: number;
  /** Whether it is proved that no layout is better. */
  readonly optimal: boolean;
  /** Beside a bound: how far the goal's figure and the bound are apart, over the greater. */
  readonly gap?: number;
  /** The seed that produced it. */
  readonly seed?: number;
  /** The question, and all else that shaped the run. */
  readonly settings: NonNullable<Result["settings"]>;
  /** The digits of any number in the question that a double does not give back. */
  readonly written?: Readonly<Record<string, string>>;
  /** The unit of lengths, if it is known. */
  readonly unit?: string;
  /** For sites on the Earth: the place of x = y = 0. */
  readonly origin?: LatLon;
  /** The coordinate system that the sites came in, unless that was plain degrees. */
  readonly crs?: string;
  /** What the readers had to say. */
  readonly notices?: readonly string[];
  /**
   * Each hub's figures, and on the Earth its latitude and longitude. On a matrix it has a key, and may lack a position.
   */
  readonly hubs: readonly (Omit<HubFigures, keyof Point> & Partial<Point & LatLon> & {
    readonly crsX?: number;
    readonly crsY?: number;
  })[];
  /** Each site's hub, numbered from 1, or 0. */
  readonly assignment: readonly number[];
  /** For each reason, the sites that have no hub for it, numbered from 1. */
  readonly unserved?: { readonly [reason in Reason]?: readonly number[] };
  /** On terrain: the metres by which each site's ray clears the ground, or null without a hub. */
  readonly clearance?: readonly (number | null)[];
  /** In place of that, with a loss budget: the decibels that each link leaves of it. */
  readonly margin?: readonly (number | null)[];
  /** The sites as they were, unless they are too many to record. */
  readonly sites?: SiteColumns;
}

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
  const { instance, layout, verdict, optimal = false, seed, settings } = result;
  const { origin } = instance;
  const map = origin && new Projection(origin);
  const summary = {
    version: RESULT_VERSION,
    cost: Number(verdict.cost),
    baselineCost: Number(verdict.baselineCost),
    score: Number(verdict.score),
    ...serviceIn(verdict),
    optimal,
    ...claimIn(instance, result),
    gap: gapTo(instance, result, figuresIn(verdict)),
    seed,
    settings: { ...termsIn(instance), ...settings },
    written: longTermsIn(instance),
    unit: unitOf(instance),
    origin,
    crs: instance.crs?.name,
    notices: instance.notices,
  };
  const inSystem = systemKeys(instance);
  const hubs = verdict.hubs.map((hub) =>
    `    ${
      JSON.stringify({
        ...hub,
        ...map && placeOf(map, hub),
        ...inSystem(hub),
        ...instance.isUnplaced && { x: undefined, y: undefined },
      })
    }`
  );
  const margins = marginsIn(result);
  const lists = {
    assignment: JSON.stringify(Array.from(layout.assignment)),
    unserved: writeUnserved(result),
    ...margins && { [margins.key]: JSON.stringify(Array.from(layout.assignment, (_, site) => margins.of(site))) },
    sites: writeSiteColumns(instance),
  };
  // One line a hub and one for each column of the sites, where indenting would give each site a line.
  return withoutControls(
    `${JSON.stringify(summary, null, 2).slice(0, -2)},\n  "hubs": [\n${hubs.join(",\n")}\n  ],\n`,
  ) +
    `${Object.entries(lists).flatMap(([key, text]) => text ? `  "${key}": ${text}` : []).join(",\n")}\n}\n`;
}

function writeUnserved({ layout: { assignment }, reasonFor }: Result): string | undefined {
  const unserved: { [reason in Reason]?: number[] } = {};
  for (let site = 0; site < assignment.length; site++) {
    const reason = assignment[site] === 0 && reasonFor?.(site);
    if (reason) (unserved[reason] ??= []).push(site + 1);
  }
  return Object.keys(unserved).length > 0 ? JSON.stringify(unserved) : undefined;
}

function longTermsIn(instance: Instance): JsonResult["written"] {
  const long = Object.entries(instance.written ?? {}).filter(([term, text]) =>
    typeof text === "string" && compareDecimals(text, String(instance[term as keyof Question])) !== 0
  );
  return long.length > 0 ? Object.fromEntries(long as [string, string][]) : undefined;
}
