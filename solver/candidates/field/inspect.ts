/** Settles in decimals what whole units leave in doubt: whether a layout that is right at a limit keeps it. */

import { decimalOf, fitOf, plus, ZERO } from "../../problem/decimals.ts";
import { fitOfLoad, fitOfShare } from "../../problem/written.ts";
import type { Field } from "./field.ts";
import { NONE } from "./reach.ts";
import type { Settled } from "./settle.ts";

/** Whether a layout keeps some limit in the field's units, and breaks it in the judge's arithmetic. */
export function isPastByRounding(field: Field, settled: Settled): boolean {
  return isOverloaded(field, settled) || isOverspent(field, settled) || isShort(field, settled);
}

function isOverloaded(field: Field, settled: Settled): boolean {
  const { instance, units: { doubt }, hasCapacity, demand, capacities, listed, placeOrder, siteOrder } = field;
  if (doubt === 0 || !hasCapacity) return false;
  const placeOf = settled.placeOf();
  const loads = new Float64Array(field.placeCount);
  for (let site = 0; site < placeOf.length; site++) if (placeOf[site] !== NONE) loads[placeOf[site]] += demand[site];
  const nearlyFull = settled.places.filter((place) => loads[place] > capacities[place] - doubt);
  const members = new Map(nearlyFull.map((place): [number, number[]] => [place, []]));
  if (members.size > 0) placeOf.forEach((place, site) => members.get(place)?.push(siteOrder[site]));
  return nearlyFull.some((place) => {
    const { maxLoad } = listed[placeOrder[place]];
    const own = maxLoad !== undefined && { maxLoad, written: { demand: instance.written?.demand } };
    return fitOfLoad({ ...instance, ...own }, members.get(place)!, 1) !== "within";
  });
}

function isOverspent(field: Field, { places, spend }: Settled): boolean {
  const { instance: { fixedCost, budget, written }, money, mostSpend, listed } = field;
  if (spend > mostSpend || spend <= mostSpend - money.doubt) return false;
  const prices = places.filter((place) => !field.isHome(place))
    .map((place) => decimalOf(listed[field.placeOrder[place]].fixedCost ?? written?.fixedCost ?? fixedCost));
  return fitOf(prices.reduce(plus, ZERO), decimalOf(written?.budget ?? budget!)) !== "within";
}

function isShort({ instance, units, missable, siteOrder }: Field, { missed, placeOf }: Settled): boolean {
  if (instance.serve === undefined || missed > missable || missed <= missable - units.doubt) return false;
  const hubs = placeOf();
  return fitOfShare(instance, siteOrder.filter((_, site) => hubs[site] !== NONE)) !== "within";
}
