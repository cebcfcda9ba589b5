/** A curve as a table for people, as CSV and as JSON. */

import type { Curve, CurvePoint } from "../../model/curve.ts";
import { figureOf, gainOver, goalOf, hubsInRadius, mayLeaveOut } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import { plain } from "../../model/numeral.ts";
import { hasLengths } from "../../model/reach.ts";
import type { Result } from "../../model/result.ts";
import { lengthFigure, unitOf, withUnit } from "../../model/units.ts";
import { aligned, figure, grouped, shareFigure } from "../../model/wording.ts";
import { termsIn } from "../given.ts";

const VERSION = 1;

/** Each hub budget, with its point if it has one. */
function rowsOf({ fromHubs, points }: Curve): [hubs: number, point?: CurvePoint][] {
  const without = Array.from({ length: points[0].hubs - fromHubs }, (_, at): [number] => [fromHubs + at]);
  return [...without, ...points.map((point): [number, CurvePoint] => [point.hubs, point])];
}

export function writeCurveCsv(curve: Curve): string {
  const { instance, instance: { unit, links } } = curve;
  const { sumsLengths } = goalOf(instance);
  const rows = rowsOf(curve).map(([hubs, point]) => {
    const figures = point?.skipped !== false ? undefined : [
      point.servedDemand,
      point.servedShare,
      point.largestRadius,
      point.cost,
      ...sumsLengths ? [point.meanDistance!] : [],
    ];
    return `${hubs},${figures?.map((value) => plain(value)).join(",") ?? ",".repeat(sumsLengths ? 4 : 3)}\n`;
  });
  // On the Earth every straight line is in km, so only a plane or a matrix names its unit.
  const [radius, mean] = ["largest_radius", "mean_distance"].map((label) => withUnit({ unit, links }, label, "_"));
  return `hubs,served_demand,served_share,${radius},cost${sumsLengths ? `,${mean}` : ""}\n${rows.join("")}`;
}

export function writeCurveJson(curve: Curve & Pick<Result, "seed" | "settings">): string {
  const { instance, instance: { notices }, seed, settings } = curve;
  const points = rowsOf(curve).map(([hubs, point]) => ({
    hubs,
    servedDemand: point?.servedDemand ?? null,
    servedShare: point?.servedShare ?? null,
    largestRadius: point?.largestRadius ?? null,
    ...goalOf(instance).sumsLengths && { meanDistance: point?.meanDistance ?? null },
    cost: point?.cost ?? null,
    skipped: point?.skipped || undefined,
  }));
  const record = {
    version: VERSION,
    seed,
    settings: { ...termsIn(instance), ...settings },
    unit: unitOf(instance),
    notices,
    points,
  };
  return `${JSON.stringify(record, null, 2)}\n`;
}

/** The figures that count for the goal, and what each hub more gains. */
export function writeCurveTable(curve: Curve): string {
  const { instance, instance: { existing = [] } } = curve;
  const columns: [label: string, cellOf: (point: CurvePoint, before?: CurvePoint) => string][] = [];
  if (mayLeaveOut(instance)) {
    columns.push([instance.countsSites ? "Served sites" : "Served demand", (point) => figure(point.servedDemand)]);
    columns.push(["Share", (point) => shareFigure(point.servedShare)]);
  }
  if (goalOf(instance).sumsLengths) {
    columns.push(["Mean distance", (point) => lengthFigure(instance, point.meanDistance!)]);
  }
  if (hasLengths(instance)) {
    columns.push([
      hubsInRadius(instance) > 1 ? "Range needed" : "Farthest site",
      (point) => lengthFigure(instance, point.largestRadius),
    ]);
  }
  if (goalOf(instance).weighsCosts) columns.push(["Cost", (point) => figure(point.cost)]);
  columns.push(["The last hub", (point, before) => before ? gainOf(instance, point, before) : ""]);

  const counts = (hubs: number): string[] =>
    existing.length > 0 ? [hubs, hubs - existing.length].map(grouped) : [grouped(hubs)];
  const rows = [
    ["Hubs", ...existing.length > 0 ? ["New"] : [], ...columns.map(([label]) => label)],
    ...rowsOf(curve).map(([hubs, point], at, all) => [
      ...counts(hubs),
      ...!point || point.skipped
        ? [point ? "not tried" : "no layout"]
        : columns.map(([, cellOf]) => cellOf(point, all[at - 1]?.[1])),
    ]),
  ];
  return aligned(rows, 0);
}

function gainOf(instance: Instance, point: CurvePoint, before: CurvePoint): string {
  if (before.skipped) return "";
  const goal = goalOf(instance);
  return goal.words.chart.gain(gainOver(goal, figureOf(goal, point), figureOf(goal, before)), unitOf(instance));
}
