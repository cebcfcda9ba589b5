import type { Move } from "../neighbourhood.ts";

/** A larger hub is too unlikely to be dealt out well. */
const MOST_MEMBERS = 40;

/** Closes a small hub, and deals its sensors out among its neighbours and itself. */
export const dissolve: Move = (workshop) => {
  const hub = workshop.anyHub();
  if (hub.size > MOST_MEMBERS) return;
  workshop.lookAround(workshop.anyMember(hub));
  while (hub.size > 0) workshop.loosen(hub.members[hub.size - 1]);
  workshop.reinsert();
  workshop.trim();
};
