import type { Instance } from "../../model/instance.ts";
import { distancesOf } from "../../model/layout.ts";
import { hasLengths } from "../../model/reach.ts";
import type { Result } from "../../model/result.ts";
import { OWN_TERMS } from "../../model/settings.ts";
import type { Sheet } from "../../model/sheet.ts";
import { withUnit } from "../../model/units.ts";
import { marginsIn } from "../results/margins.ts";
import { originColumns, positions } from "../results/positions.ts";
import { widthOf } from "../table/cells.ts";
import type { TermRole } from "../table/options.ts";
import { termLabels } from "../table/own.ts";
import { pack } from "../text/zip.ts";
import { tooLargeForWorkbook } from "./limits.ts";
import { partsOf, type Table } from "./parts.ts";

/**
 * Writes a result as an .xlsx workbook, with a sheet of sites and one of hubs. The sites have the table's own
 * columns if it was read with `keepCells`.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readTable, writeWorkbook } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const sites = await readTable("name,x,y\n007,0,0\n=1+1,4,0\n", { keepCells: true });
 * const instance = { ...sites, maxHubs: 1, fixedCost: 1, radiusCost: 1, loadCost: 1 };
 * const layout = { hubs: [{ x: 2, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * const bytes = await writeWorkbook({ instance, layout, verdict });
 * assert.deepEqual((await readTable(bytes)).names, ["007", "=1+1"]);
 * ```
 *
 * @throws {RangeError} If the sites do not fit on a sheet.
 */
export async function writeWorkbook(result: Result): Promise<Uint8Array> {
  const cause = tooLargeForWorkbook(result.instance);
  if (cause) throw new RangeError(`Cannot write a workbook: ${cause}`);
  return await pack(partsOf([siteTable(result), hubTable(result)]));
}

/** A sheet for sites that came without one. */
function sheetOf(instance: Instance): Sheet {
  const { x, y, demand, names, ids } = instance;
  const { labels, cellsOf } = positions(instance);
  const rowOf = Array.from(x, (_, site) => site);
  const rows = rowOf.map((site) => [
    ...ids ? [ids[site]] : [],
    names?.[site] ?? site + 1,
    ...cellsOf({ x: x[site], y: y[site] }),
    demand[site],
  ]);
  return { labels: [...ids ? ["id"] : [], "name", ...labels, "demand"], rows, rowOf };
}

/** A row that was skipped keeps its place, and has no hub. */
function siteTable(result: Result): Table {
  const [{ instance, layout, verdict, reasonFor }, margins] = [result, marginsIn(result)];
  const { labels, rows, rowOf, hidden } = instance.sheet ?? sheetOf(instance);
  const distances = distancesOf(instance, { hubs: verdict.hubs, assignment: layout.assignment });
  const siteOf = new Int32Array(rows.length).fill(-1);
  rowOf.forEach((row, site) => siteOf[row] = site);
  const width = rows.reduce((most, cells) => Math.max(most, widthOf(cells)), labels.length);
  const taken = new Set(labels.map((label) => label.toLowerCase()));
  const added = ["hub", positions(instance).distance, ...margins ? [margins.label] : [], ...reasonFor ? ["reason"] : []]
    .map((label) => {
      let free = label;
      for (let copy = 2; taken.has(free); copy++) free = `${label}_${copy}`;
      return free;
    });
  const padded = <Value>(cells: readonly Value[]): (Value | "")[] =>
    Array.from({ length: width }, (_, column) => cells[column] ?? "");
  return {
    name: "Sites",
    labels: [...padded(labels), ...added],
    size: rows.length,
    hidden: hidden && { ...hidden, columns: hidden.columns.filter((column) => column < width) },
    row(index) {
      const site = siteOf[index];
      if (site < 0) return padded(rows[index]);
      const hub = layout.assignment[site];
      return [
        ...padded(rows[index]),
        hub,
        hub > 0 && hasLengths(instance) ? distances[site] : "",
        ...margins ? [margins.of(site) ?? ""] : [],
        ...hub === 0 ? [reasonFor?.(site) ?? ""] : [],
      ];
    },
  };
}

function hubTable(result: Result): Table {
  const { instance, verdict: { hubs } } = result;
  const { labels, cellsOf } = positions(instance);
  const termLabel = termLabels(withUnit(instance, "range", "_"));
  const terms = Object.entries(OWN_TERMS).filter(([, term]) => hubs.some((hub) => hub[term] !== undefined));
  const origins = originColumns(result);
  return {
    name: "Hubs",
    labels: [
      "hub",
      ...labels,
      withUnit(instance, "radius", "_"),
      "load",
      "sites",
      "cost",
      "sole_demand",
      ...origins.map(([label]) => label),
      ...terms.map(([role]) => termLabel[role as TermRole]),
    ],
    size: hubs.length,
    row(index) {
      const hub = hubs[index];
      return [
        index + 1,
        ...cellsOf(hub),
        hub.radius,
        hub.load,
        hub.sensors,
        hub.cost,
        hub.soleDemand,
        ...origins.map(([, cellOf]) => cellOf(hub)),
        ...terms.map(([, term]) => hub[term] ?? ""),
      ];
    },
  };
}
