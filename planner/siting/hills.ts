/** What a map shows of a plan's terrain. */

import { goalOf } from "../../model/goals/goals.ts";
import type { Coverage, Shading } from "../../model/hills.ts";
import type { Instance } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import { type Assessment, isCounted } from "../../model/result.ts";
import type { Terrain } from "../../model/terrain.ts";
import { Mapper } from "../../terrain/mapper.ts";
import type { Survey } from "../../terrain/survey.ts";

const mappers = new WeakMap<Terrain, Mapper>();

function mapperOf(terrain: Terrain): Mapper {
  return mappers.get(terrain) ?? mappers.set(terrain, new Mapper(terrain as Survey)).get(terrain)!;
}

export function shadingFor({ terrain }: Instance, hubs: readonly Point[]): Shading | undefined {
  return terrain && mapperOf(terrain).shading(hubs);
}

/** Where the range is the answer or is paid for, a hub covers no more than the plan gives it. */
export function coverageFor(
  instance: Instance,
  plan: Pick<Assessment, "hubs" | "largestRadius">,
): Coverage | undefined {
  const { terrain, radiusCost } = instance;
  const { shrinksRange, weighsCosts } = goalOf(instance);
  return terrain && mapperOf(terrain).coverage(plan.hubs.map((hub) => {
    const paid = weighsCosts && radiusCost > 0 ? hub.radius : hub.maxRadius;
    const range = shrinksRange ? Math.min(plan.largestRadius, hub.maxRadius ?? Infinity) : paid;
    return { x: hub.x, y: hub.y, height: hub.height, maxRadius: isCounted(hub) ? range : 0 };
  }));
}
