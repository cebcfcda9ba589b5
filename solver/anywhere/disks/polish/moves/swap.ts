import type { Move } from "../neighbourhood.ts";

/** Members of the other hub among which the partner is sought. */
const PARTNER_DRAWS = 8;

/** Trades a site for one of a near hub, which keeps both loads about as they are. */
export const swap: Move = (neighbourhood) => {
  const { partition, random } = neighbourhood;
  const { x, y } = partition.problem;
  const hub = neighbourhood.anyHub();
  const site = random.chance(0.5) ? neighbourhood.anySupport(hub) : neighbourhood.anyMember(hub);
  neighbourhood.lookAround(site);
  const other = neighbourhood.anyNeighbour(hub);
  if (other === hub || other.size === 0) return;
  let partner = -1;
  let least = Infinity;
  for (let draws = 1 + random.below(PARTNER_DRAWS); draws > 0 && least > 0; draws--) {
    const member = neighbourhood.anyMember(other);
    const growth = hub.circle.leastGrowth(x[member], y[member]);
    if (growth >= least) continue;
    least = growth;
    partner = member;
  }
  partition.take(partner);
  partition.move(site, other);
  partition.put(partner, hub);
};
