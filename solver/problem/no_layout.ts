import { NoLayoutError } from "../../model/errors.ts";
import { count } from "../../model/wording.ts";
import type { Problem } from "./problem.ts";

export function impossible({ instance }: Problem, because: string): NoLayoutError {
  return new NoLayoutError(
    `It is proved impossible to keep the limits with ${count(instance.maxHubs, "hub")}: ${because}`,
  );
}

export function notFound({ instance, size, existing }: Problem, hubs: number): NoLayoutError {
  const enough = hubs < Infinity ? hubs : size + existing.length;
  const outcome = `A layout that keeps the limits with ${count(instance.maxHubs, "hub")} was not found in the time`;
  return new NoLayoutError(`${outcome}, though one may exist. ${count(enough, "hub")} would do`, enough);
}
