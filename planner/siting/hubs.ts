/** What the solver works out for one layout, on any ground. */

import { placed } from "../../model/candidates.ts";
import { existingAmong } from "../../model/existing.ts";
import type { Instance } from "../../model/instance.ts";
import type { Hub } from "../../model/layout.ts";
import type { Assessment, Result } from "../../model/result.ts";
import { dealAmong } from "../../solver/by_hand.ts";
import { reasonsFor } from "../../solver/left_out.ts";
import type { Survey } from "../../terrain/survey.ts";
import { allowedCandidates, onPlaces } from "./places.ts";

/** To tell why a site is left out, at most so many more pairs are measured. */
const MOST_PAIRS = 5e6;

/** `dealAmong`, by the links of just those hubs. */
export function dealOnGround(instance: Instance, hubs: readonly Hub[], before?: ArrayLike<number>): Int32Array {
  const standing = instance.terrain && placed(instance, { hubs, assignment: before ?? [] });
  if (typeof standing !== "object") return dealAmong(instance, hubs, before);
  const among = existingAmong(instance, hubs);
  const places = hubs.flatMap(({ x, y }, hub) => among[hub] ? [] : standing.places[hub] ?? { x, y });
  const linked = onPlaces(instance, places);
  let next = 0;
  const keyed = among.map((existing) =>
    existing ? linked.existing![instance.existing!.indexOf(existing)] : linked.candidates![next++]
  );
  return dealAmong(linked, keyed, before);
}

/** `reasonsFor`, where only the places count that a hub may stand on. */
export function reasonsOnGround(instance: Instance, verdict: Assessment): NonNullable<Result["reasonFor"]> {
  const { x, terrain, closed, existing = [] } = instance;
  const candidates = instance.candidates && (terrain ?? closed) ? allowedCandidates(instance) : instance.candidates;
  if (!terrain) return reasonsFor({ ...instance, candidates }, verdict);
  const unknown = candidates?.filter((place) => !(terrain as Survey).servedBy(place)).length ?? 0;
  const isPartial = instance.areCandidatesPartial || unknown * x.length > MOST_PAIRS;
  const listed = isPartial ? [] : candidates ?? [];
  const linked = onPlaces(instance, [...listed, ...verdict.hubs]);
  const hubs = verdict.hubs.map((hub, index) => ({
    ...hub,
    key: linked.links!.keys[existing.length + listed.length + index],
  }));
  const known = candidates && linked.candidates!.slice(0, listed.length);
  return reasonsFor({ ...linked, candidates: known, areCandidatesPartial: isPartial }, { ...verdict, hubs });
}
