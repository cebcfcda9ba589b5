import type { Certificate } from "../../model/certificate.ts";
import { mayLeaveOut } from "../../model/goals/goals.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import { MARGIN } from "./bundles.ts";

/** More than all demands together can lose to underflow. */
const LEAST_DEMAND = 1e-290;

/**
 * Returns the function that tells the most prizes which a layout can leave uncollected, by not serving their sites.
 * That is a knapsack in which items may be taken in part: those with the most prize for their demand go first.
 */
export function forgonePrizes(instance: Instance, certificate: Certificate): (prizes: readonly number[]) => number {
  if (!mayLeaveOut(instance)) return () => 0;
  const { sensors, cells, witnesses, mostDemand = 0 } = certificate;
  const total = totalDemandOf(instance);
  const served = instance.serve === undefined ? mostDemand : instance.serve / 100 * total;
  const missable = Math.max(0, total - served) + MARGIN * total + LEAST_DEMAND;
  // A witness's demand may be in a cell too, so its prize is lost for nothing.
  const demands = [
    ...sensors.map((site) => [site]),
    ...cells.map((cell) => cell.sensors),
    ...witnesses.map(() => []),
  ]
    .map((members) => totalDemandOf({ demand: members.map((site) => instance.demand[site - 1]) }));
  return (prizes) => {
    const burdens = prizes.map((prize, item) => prize > 0 ? Math.log(demands[item]) - Math.log(prize) : Infinity);
    let room = missable;
    let lost = 0;
    for (const item of [...prizes.keys()].sort((p, q) => burdens[p] - burdens[q] || 0)) {
      lost += demands[item] <= room ? prizes[item] : prizes[item] * (room / demands[item]);
      room = Math.max(0, room - demands[item]);
    }
    return (1 + MARGIN) * lost;
  };
}
