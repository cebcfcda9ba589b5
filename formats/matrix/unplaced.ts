import type { Candidate } from "../../model/instance.ts";
import type { Sites } from "../table/options.ts";

/** A picture needs the positions of all, so where some lack theirs, none are kept. */
export function withoutPositions<Own extends Sites>(instance: Own): Own {
  const { x, written, existing, candidates } = instance;
  const zeros = new Float64Array(x.length);
  return {
    ...instance,
    origin: undefined,
    crs: undefined,
    unit: undefined,
    x: zeros,
    y: zeros,
    isUnplaced: true,
    written: { ...written, x: undefined, y: undefined },
    ...existing && { existing: existing.map(unplaced) },
    ...candidates && { candidates: candidates.map(unplaced) },
  };
}

export function unplaced(place: Candidate): Candidate {
  return { ...place, x: 0, y: 0 };
}
