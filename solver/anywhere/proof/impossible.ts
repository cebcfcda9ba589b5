/** Plain reasons why no layout can keep the limits, and the least count of hubs that they leave. */

import { mayLeaveOut } from "../../../model/instance.ts";
import { count, figure, grouped, quote, series } from "../../../model/wording.ts";
import { chord2, chordOf, liftEach, PLACE_STRIDE } from "../../geometry/space.ts";
import { Vicinity } from "../../geometry/vicinity.ts";
import { decimalOf, fitOf } from "../../problem/decimals.ts";
import { impossible } from "../../problem/no_layout.ts";
import type { Problem } from "../../problem/problem.ts";
import { fitOfLoad, fitOfShare } from "../../problem/written.ts";
import { indices } from "../../run/arrays.ts";

/** Sensors that lie far apart are sought in tree order, and if they are at most this many in some directions too. */
const MOST_SWEPT = 20_000;
const SWEEPS = 4;
/** The sites that a message names. */
const MOST_NAMED = 4;

/** Every layout that keeps the limits has at least `hubs` hubs, `because`. */
interface Need {
  readonly hubs: number;
  readonly because: string;
}

/**
 * The most hubs that a plain argument shows to be needed. `vicinity` holds the sensors.
 *
 * @throws {NoLayoutError} If that is more than the hub budget.
 */
export function hubsNeeded(problem: Problem, vicinity: Vicinity): number {
  const { hubs, because } = needOf(problem, vicinity);
  if (hubs > problem.maxHubs) throw impossible(problem, because);
  return hubs;
}

/** The same without the refusal. For the most demand, it is what serving all of it needs. */
export function needOf(problem: Problem, vicinity: Vicinity): Need {
  const { instance, limits, leastHubs, totalDemand } = problem;
  const needs = [{ hubs: leastHubs, because: "" }];
  const servesAll = instance.serve === undefined ||
    fitOf(decimalOf(100), decimalOf(instance.written?.serve ?? instance.serve)) === "within";
  if (limits.load < Infinity) needs.push(instance.serve === undefined ? needOfDemand(problem) : needOfShare(problem));
  if (limits.radius2 < Infinity && servesAll) {
    const isNeeded = (sensor: number): boolean =>
      !mayLeaveOut(instance) || (totalDemand > 0 && instance.demand[sensor] > 0);
    needs.push(needOfDistance(problem, vicinity, isNeeded));
  }
  return needs.reduce((most, need) => need.hubs > most.hubs ? need : most);
}

function nameOf({ instance: { names } }: Problem, sensor: number): string {
  return names?.[sensor] ? quote(names[sensor]) : String(sensor + 1);
}

function needOfDemand(problem: Problem): Need {
  const { instance, instance: { demand, maxLoad = Infinity, maxHubs, written }, size, limits, totalDemand } = problem;
  const limit = written?.maxLoad ?? String(maxLoad);
  for (let sensor = 0; sensor < size; sensor++) {
    if (demand[sensor] < maxLoad) continue;
    const text = written?.demand?.[sensor] ?? String(demand[sensor]);
    if (fitOf(decimalOf(text), decimalOf(limit)) !== "past") continue;
    const figures = `a demand of ${figure(text, 15)}, and a hub carries at most ${figure(limit, 15)}`;
    return { hubs: Infinity, because: `site ${nameOf(problem, sensor)} alone has ${figures}` };
  }
  let hubs = Math.ceil(1 / limits.loose.load);
  if (hubs * limits.sure.load < 1 && fitOfLoad(instance, indices(size), hubs) === "past") hubs++;
  const carried = `${count(maxHubs, "hub")} can carry at most ${figure(maxHubs * maxLoad, 12)}`;
  return {
    hubs,
    because: `the demands add up to ${figure(totalDemand, 12)}, and ${carried}. It takes at least ${
      count(hubs, "hub")
    }`,
  };
}

function needOfShare(problem: Problem): Need {
  const { instance, instance: { maxLoad = Infinity, maxHubs, serve = 100 }, size, limits, totalDemand } = problem;
  const quota = `${figure(serve, 12)}% of the demand is ${figure(serve / 100 * totalDemand, 12)}`;
  const light = indices(size).filter((sensor) =>
    instance.demand[sensor] < maxLoad || fitOfLoad(instance, [sensor], 1) !== "past"
  );
  if (light.length < size && fitOfShare(instance, light) === "past") {
    const sum = figure(light.reduce((sum, sensor) => sum + instance.demand[sensor], 0), 12);
    return { hubs: Infinity, because: `${quota}, and the sites that a hub can carry have only ${sum}` };
  }
  const hubs = Math.ceil((1 - limits.looseMiss) / limits.loose.load);
  const carried = `${count(maxHubs, "hub")} can carry at most ${figure(maxHubs * maxLoad, 12)}`;
  return { hubs, because: `${quota}, and ${carried}. It takes at least ${count(hubs, "hub")}` };
}

/**
 * No hub reaches two sensors that lie more than 2R apart, so those that no existing hub reaches need a new one each.
 */
function needOfDistance(problem: Problem, vicinity: Vicinity, isNeeded: (sensor: number) => boolean): Need {
  const { instance, size, curvature, existing, maxHubs, limits } = problem;
  const { places, order } = vicinity;
  const homes = new Vicinity(liftEach(curvature, existing));
  const reach2 = chordOf(curvature, Math.sqrt(limits.loose.radius2)) ** 2;
  let home = 0;
  function isBeyondExisting(place: number): boolean {
    home = homes.nearest(places, PLACE_STRIDE * place, home);
    return chord2(places, PLACE_STRIDE * place, homes.places, PLACE_STRIDE * home) > reach2;
  }
  const needed = indices(size).filter((place) => isNeeded(order[place]));
  const anywhere = farApart(problem, vicinity, needed, maxHubs + 1);
  const beyond = existing.length > 0
    ? farApart(problem, vicinity, needed.filter(isBeyondExisting), maxHubs - existing.length + 1)
    : anywhere;

  const isAnywhere = anywhere.length >= existing.length + beyond.length;
  const sensors = (isAnywhere ? anywhere : beyond).sort((p, q) => p - q);
  const names = series(
    sensors.slice(0, MOST_NAMED).map((sensor) => nameOf(problem, sensor)),
    MOST_NAMED,
    sensors.length,
  );
  const [reach, width] = [1, 2].map((times) =>
    figure(times * (instance.maxRadius ?? 0), 12) + (instance.origin ? " km" : "")
  );
  const apart = `${grouped(sensors.length)} sites (${names}) lie more than ${width} from one another`;
  if (isAnywhere) return { hubs: sensors.length, because: `${apart}, so each needs a hub of its own` };
  const because = sensors.length === 1
    ? `site ${names} lies more than ${reach} from every existing hub, so it needs a new one`
    : `${apart} and more than ${reach} from every existing hub, so each needs a new hub`;
  return { hubs: existing.length + sensors.length, because };
}

/** Up to `most` sensors, of those at the `candidates` in the vicinity, no two of which one hub can reach. */
function farApart(
  { x, y, curvature, limits }: Problem,
  vicinity: Vicinity,
  candidates: Int32Array,
  most: number,
): number[] {
  const { places, order, found } = vicinity;
  const width2 = chordOf(curvature, 2 * Math.sqrt(limits.loose.radius2)) ** 2;
  const sweeps = Array.from({ length: candidates.length > MOST_SWEPT ? 0 : SWEEPS }, (_, sweep) => {
    const [east, north] = [Math.cos, Math.sin].map((part) => part(2 * Math.PI * sweep / SWEEPS));
    return candidates.toSorted((p, q) => east * (x[order[p]] - x[order[q]]) + north * (y[order[p]] - y[order[q]]));
  });
  let best: number[] = [];
  for (const sweep of [...sweeps, candidates]) {
    const isNear = new Uint8Array(order.length);
    const chosen: number[] = [];
    for (let at = 0; at < sweep.length && chosen.length < most; at++) {
      if (isNear[sweep[at]] === 1) continue;
      chosen.push(order[sweep[at]]);
      const near = vicinity.findNear(places, PLACE_STRIDE * sweep[at], width2);
      for (let index = 0; index < near; index++) isNear[found[index]] = 1;
    }
    if (chosen.length > best.length) best = chosen;
  }
  return best;
}
