import type { Move } from "../neighbourhood.ts";

/** A larger hub is too unlikely to be dealt out well. */
const MOST_MEMBERS = 40;

/** Closes a small hub, and deals its sites out among its neighbours and itself. */
export const dissolve: Move = (neighbourhood) => {
  const hub = neighbourhood.anyHub();
  if (hub.size > MOST_MEMBERS) return;
  neighbourhood.lookAround(neighbourhood.anyMember(hub));
  while (hub.size > 0) neighbourhood.loosen(hub.members[hub.size - 1]);
  neighbourhood.reinsert();
  neighbourhood.trim();
};
