/** Plain reasons why no layout can keep the limits, and the least count of hubs that they leave. */

import { count, figure, grouped, quote, series } from "../../model/wording.ts";
import { chord2, chordOf, liftAll, PLACE_STRIDE } from "../geometry/space.ts";
import { decimalOf, fitOf } from "../problem/decimals.ts";
import { impossible } from "../problem/no_layout.ts";
import type { Problem } from "../problem/problem.ts";
import type { Tree } from "../problem/tree.ts";
import { fitOfLoad } from "../problem/written.ts";
import { indices } from "../run/arrays.ts";

/** Sensors that lie far apart are sought among about this many, and so many more for each hub. */
const SAMPLE = 3000;
const SAMPLE_PER_HUB = 10;
/** The directions in which they are sought. */
const SWEEPS = 4;
/** The sites that a message names. */
const MOST_NAMED = 4;

/** Every layout that keeps the limits has at least `hubs` hubs, `because`. */
interface Need {
  readonly hubs: number;
  readonly because: string;
}

/**
 * The most hubs that a plain argument shows to be needed.
 *
 * @throws {NoLayoutError} If that is more than the hub budget.
 */
export function hubsNeeded(problem: Problem, tree: Tree): number {
  const needs = [{ hubs: problem.leastHubs, because: "" }];
  if (problem.limits.load < Infinity) needs.push(needOfDemand(problem));
  if (problem.limits.radius2 < Infinity) needs.push(needOfDistance(problem, tree));
  const { hubs, because } = needs.reduce((most, need) => need.hubs > most.hubs ? need : most);
  if (hubs > problem.maxHubs) throw impossible(problem, because);
  return hubs;
}

function nameOf({ instance: { names } }: Problem, sensor: number): string {
  return names?.[sensor] ? quote(names[sensor]) : String(sensor + 1);
}

function needOfDemand(problem: Problem): Need {
  const { instance, instance: { demand, maxLoad = Infinity, maxHubs, written }, size, limits } = problem;
  const limit = written?.maxLoad ?? String(maxLoad);
  let total = 0;
  for (let sensor = 0; sensor < size; sensor++) {
    total += demand[sensor];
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
    because: `the demands add up to ${figure(total, 12)}, and ${carried}. It takes at least ${count(hubs, "hub")}`,
  };
}

/**
 * No hub reaches two sensors that lie more than 2R apart, so those that no existing hub reaches need a new one each.
 */
function needOfDistance(problem: Problem, tree: Tree): Need {
  const { instance, size, curvature, existing, maxHubs, limits } = problem;
  const places = liftAll(curvature, problem);
  const radius = Math.sqrt(limits.loose.radius2);
  const homes = liftAll(curvature, {
    x: Float64Array.from(existing, ({ x }) => x),
    y: Float64Array.from(existing, ({ y }) => y),
  });
  const reach2 = chordOf(curvature, radius) ** 2;
  function isBeyondExisting(sensor: number): boolean {
    for (let at = 0; at < homes.length; at += PLACE_STRIDE) {
      if (chord2(places, PLACE_STRIDE * sensor, homes, at) <= reach2) return false;
    }
    return true;
  }
  const wanted = SAMPLE + SAMPLE_PER_HUB * maxHubs;
  const sample = size <= wanted
    ? indices(size)
    : Int32Array.from(tree.evenCut(wanted), (cell) => tree.sensorsOf(cell)[0]);
  const candidates = existing.length < maxHubs ? sample : indices(size);
  const beyond = farApart(problem, places, candidates.filter(isBeyondExisting), maxHubs - existing.length + 1);
  const anywhere = existing.length > 0 ? farApart(problem, places, sample, maxHubs + 1) : beyond;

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

/** Up to `most` of the candidates, no two of which one hub can reach. */
function farApart(
  { x, y, curvature, limits }: Problem,
  places: Float64Array,
  candidates: Int32Array,
  most: number,
): number[] {
  const width2 = chordOf(curvature, 2 * Math.sqrt(limits.loose.radius2)) ** 2;
  let best: number[] = [];
  for (let sweep = 0; sweep < SWEEPS && best.length < most; sweep++) {
    const east = Math.cos(2 * Math.PI * sweep / SWEEPS);
    const north = Math.sin(2 * Math.PI * sweep / SWEEPS);
    const chosen: number[] = [];
    for (const sensor of candidates.toSorted((p, q) => east * (x[p] - x[q]) + north * (y[p] - y[q]))) {
      const isNear = (other: number): boolean =>
        chord2(places, PLACE_STRIDE * sensor, places, PLACE_STRIDE * other) <= width2;
      if (chosen.findLast(isNear) === undefined && chosen.push(sensor) === most) break;
    }
    if (chosen.length > best.length) best = chosen;
  }
  return best;
}
