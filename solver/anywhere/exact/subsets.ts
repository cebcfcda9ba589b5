import type { Point } from "../../../model/point.ts";
import { AnchoredCircle } from "../../geometry/anchor.ts";
import { newCircle } from "../../geometry/cap.ts";
import type { Circle } from "../../geometry/circle.ts";
import type { Fit } from "../../problem/decimals.ts";
import { RadiusGauge } from "../../problem/least_radius.ts";
import type { Problem } from "../../problem/problem.ts";
import { fitOfLoad, isInRange, siteSpot, type Spot } from "../../problem/written.ts";
import { indices } from "../../run/arrays.ts";
import { centreFinder } from "../partition/centre.ts";

/** The subsets of a few sites, each as a number with a bit for each member, and what a hub pays to serve one. */
export class Subsets {
  readonly #problem: Problem;
  readonly #sites: Int32Array;
  readonly #loads: Float64Array;
  readonly #fits: Fit[] = ["within"];
  readonly #gauge: RadiusGauge;
  readonly #centreOf: (circle: Circle) => Point;
  /** For each place of a hub that has been looked at, the sites in its range. */
  readonly #inRange = new Map<string, number>();

  constructor(problem: Problem) {
    const { size, demand, instance, limits: { sure, loose } } = problem;
    this.#problem = problem;
    this.#sites = indices(size);
    this.#gauge = new RadiusGauge(problem);
    this.#centreOf = centreFinder(problem);
    const loads = this.#loads = new Float64Array(1 << size);
    for (let subset = 1; subset < loads.length; subset++) {
      const last = 31 - Math.clz32(subset);
      const load = loads[subset] = loads[subset ^ 1 << last] + demand[last];
      if (load <= sure.load) this.#fits.push("within");
      else this.#fits.push(load > loose.load ? "past" : fitOfLoad(instance, this.#membersOf(subset), 1));
    }
  }

  loadOf(subset: number): number {
    return this.#loads[subset];
  }

  /**
   * The least that each subset can cost a hub, or Infinity if it surely breaks a limit. Hubs past the existing ones are
   * new. Each circle grows from that of a smaller subset.
   */
  costsFor(hub: number): Float64Array {
    const { instance, size, curvature, unprojected, existing, fixedCost, loadCost, limits } = this.#problem;
    const standing = instance.existing?.[hub];
    const anchor = standing && (unprojected ? existing[hub] : { x: 0, y: 0 });
    const gauge = this.#gauge;
    const loads = this.#loads;
    const fits = this.#fits;
    const costs = new Float64Array(1 << size).fill(Infinity, 1);
    const members = new Int32Array(size);
    const circles = Array.from(
      { length: size + 1 },
      () => anchor ? new AnchoredCircle(curvature, anchor) : newCircle(curvature),
    );
    let points = gauge.pointsFrom(standing ?? siteSpot(instance, 0), this.#sites);
    const extend = (smaller: number, count: number, from: number): void => {
      for (let site = from; site < size; site++) {
        const subset = smaller | 1 << site;
        if (count === 0 && !anchor) points = gauge.pointsFrom(siteSpot(instance, site), this.#sites);
        const circle = circles[count + 1];
        members[count] = site;
        circle.copy(circles[count]);
        circle.enclose(points, members, count + 1);
        const radius2 = gauge.least(circle, points);
        if (radius2 > limits.loose.radius2 || fits[subset] === "past") continue;
        costs[subset] = (anchor ? 0 : fixedCost) + radius2 + loadCost * loads[subset] * loads[subset];
        extend(subset, count + 1, site + 1);
      }
    };
    extend(0, 0, 0);
    return costs;
  }

  /** Whether the judge will find a hub within the limits, if it serves a subset from where a layout would put it. */
  keepsLimits(hub: number, subset: number): boolean {
    const problem = this.#problem;
    if (this.#fits[subset] !== "within") return false;
    if (subset === 0 || problem.limits.loose.radius2 === Infinity) return true;
    const standing = problem.instance.existing?.[hub];
    if (standing) return this.#reaches(standing, subset);
    const members = this.#membersOf(subset);
    const circle = newCircle(problem.curvature);
    circle.enclose(problem, members, members.length);
    return circle.radius2 <= problem.limits.sure.radius2 || this.#reaches(this.#centreOf(circle), subset);
  }

  #reaches(place: Spot, subset: number): boolean {
    const key = `${place.x} ${place.y}`;
    const reached = this.#inRange.get(key) ??
      this.#sites.reduce((set, site) => set | +isInRange(this.#problem.instance, place, site) << site, 0);
    this.#inRange.set(key, reached);
    return (subset & ~reached) === 0;
  }

  #membersOf(subset: number): Int32Array {
    return this.#sites.filter((site) => subset >> site & 1);
  }
}
