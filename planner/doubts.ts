/** Refuses a question that could be answered, but is hardly the one that was meant. */

import { EARTH_OR_PLANE, earthOrPlane, mayBeDegrees, mayBeGrid, mayBeMetres, spanOf } from "../formats/table/doubts.ts";
import { splitUnit } from "../model/given.ts";
import { mayLeaveOut } from "../model/goals/goals.ts";
import { type Instance, totalDemandOf } from "../model/instance.ts";
import { Doubt } from "../model/remedy.ts";
import { type Given, NO_COLUMN, PLANE } from "../model/settings.ts";
import { lengthFigure } from "../model/units.ts";
import { figure, quote } from "../model/wording.ts";
import type { Voice } from "./request.ts";
import type { ReadSites } from "./sites.ts";

/** On a map's grid, a range below this may be kilometres, if the sites span more than so many times as much. */
const LEAST_GRID_RANGE = 100;
const GRID_SPAN = 200;

type NameOf = Voice["nameOf"];

export function doubtQuestion(instance: Instance, read: ReadSites, given: Given, nameOf: NameOf): void {
  if (read.terms || given.asIs) return;
  doubtDemand(instance, read, given, nameOf);
  if (instance.maxRadius !== undefined && !instance.links && splitUnit(String(given.maxRadius))[1] === "") {
    doubtRange(instance, instance.maxRadius, read, nameOf);
  }
}

function doubtDemand(instance: Instance, { likelyDemands = [] }: ReadSites, given: Given, nameOf: NameOf): void {
  const { existing = [], candidates = [] } = instance;
  const none = nameOf("columns.demand", NO_COLUMN);
  if (mayLeaveOut(instance) && totalDemandOf(instance) === 0) {
    const advice = `Name another column with ${nameOf("columns.demand")}, or give ${none} to count each site as 1`;
    const cause = "it is about the demand that is served, but every site's is 0";
    throw new Doubt(`Cannot answer the question: ${cause}. ${advice}`, [["columns.demand", NO_COLUMN]]);
  }
  // The sites' own table may also be that of the candidates.
  const terms = `=${given.capacityColumn}\n${given["candidate.columns"]}\n`.toLowerCase();
  const likely = likelyDemands.filter((pick) => !terms.includes(`=${pick.toLowerCase()}\n`));
  if (likely.length === 0 || [instance, ...existing, ...candidates].every(({ maxLoad }) => maxLoad === undefined)) {
    return;
  }
  const picks = likely.map((pick) => nameOf("columns.demand", pick)).join(" or ");
  throw new Doubt(
    `Cannot tell what a capacity counts: no column was taken for the demand, but ${quote(likely[0])} may be that. ` +
      `Give ${picks}, or ${none} to count each site as 1`,
    [...likely, NO_COLUMN].map((pick) => ["columns.demand", pick]),
  );
}

/** For a range that was given without a unit. */
function doubtRange(instance: Instance, range: number, { isPlaneAssumed }: ReadSites, nameOf: NameOf): void {
  const places = [...instance.existing ?? [], ...instance.candidates ?? []];
  const span = spanOf(instance, places);
  const lead = `Cannot use ${nameOf("maxRadius")}:`;
  if (mayBeMetres(range, instance, places)) {
    const cause = `without a unit it is ${figure(range)} km, but the sites lie within ${lengthFigure(instance, span)}`;
    const lengths = ["m", "km"].map((unit) => range + unit);
    throw new Doubt(`${lead} ${cause}. Write ${lengths.join(" or ")}`, lengths.map((length) => ["maxRadius", length]));
  }
  if (!isPlaneAssumed) return;
  if (range > span && span > 0 && mayBeDegrees(instance)) {
    const cause = `on a plane it reaches far beyond all sites, whose x and y may be degrees`;
    throw new Doubt(`${lead} ${cause}. ${earthOrPlane(nameOf)}`, EARTH_OR_PLANE);
  }
  if (range > 0 && range < LEAST_GRID_RANGE && span > GRID_SPAN * range && mayBeGrid(instance)) {
    const cause = `x and y look like a map's grid, in which it is most likely ${figure(range)} metres`;
    const advice = `Name the grid with ${nameOf("crs")} for a range in km, or give ${
      nameOf("crs", PLANE)
    } if that is meant`;
    throw new Doubt(`${lead} ${cause}. ${advice}`, [["crs", PLANE]]);
  }
}
