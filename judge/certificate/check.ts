import {
  type Argument,
  boundedInstance,
  type Certificate,
  fingerprintOf,
  withCommonLimits,
} from "../../model/certificate.ts";
import { checkInstance } from "../../model/check_instance.ts";
import { claimOf } from "../../model/claim.ts";
import { goalOf } from "../../model/goals/goals.ts";
import type { Instance } from "../../model/instance.ts";
import type { Ruling } from "../../model/result.ts";
import { HUB_COUNT } from "../../model/rules.ts";
import { count, figure } from "../../model/wording.ts";
import { bundlesOf, itemsOf, MARGIN, type Pair } from "./bundles.ts";
import { checkOnCandidates } from "./candidates.ts";
import { checkCounting } from "./counting.ts";
import { DiskSearch } from "./disks.ts";
import { forgonePrizes } from "./forgone.ts";
import { Ground } from "./ground.ts";
import { Meter, Refusal, WORK_LIMIT } from "./refusal.ts";
import { checkShape } from "./shape.ts";
import { findUnpaidToll } from "./tolls.ts";

/** Far below the margin for rounding. A limit below `LEAST_LIMIT` counts as that much, so that nothing overflows. */
const TINY_SHARE = 1e-20;
const LEAST_LIMIT = 1e-30;
/** A smaller cost has lost digits, or makes the lengths that it measures underflow, so it counts as none. */
const LEAST_COST = 1e-290;
/** A tenth of a hub's mean prizes counts as a small cost. */
const SMALL_SHARE = 0.1;

/**
 * A set of layouts, by their count of new hubs and by pairs of sites, and the prizes and the rent that speak for it.
 */
interface CaseAnywhere {
  readonly leastHubs: number;
  readonly mostHubs: number;
  readonly together: readonly Pair[];
  readonly apart: readonly Pair[];
  readonly argument: Argument;
}

/**
 * Checks that a certificate proves its lower bound for `instance`. It takes nothing in the certificate on trust.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { checkCertificate } from "@relay-layout/relay-layout/judge";
 * import { bound } from "@relay-layout/relay-layout/solver";
 *
 * const instance = { x: [0, 4], y: [0, 0], demand: [2, 1], maxHubs: 1, fixedCost: 10, radiusCost: 1, loadCost: 0.5 };
 * const { certificate } = await bound(instance);
 * assert.equal(checkCertificate(instance, certificate).holds, true);
 * assert.equal(checkCertificate(instance, { ...certificate, lowerBound: 19 }).holds, false);
 * ```
 *
 * @throws {TypeError | RangeError} If `instance` is not one within the limits.
 */
export function checkCertificate(instance: Instance, certificate: Certificate): Ruling {
  checkInstance(instance);
  return checkOnMeter(instance, certificate);
}

export function checkOnMeter(instance: Instance, certificate: Certificate, meter = new Meter(WORK_LIMIT)): Ruling {
  try {
    const proved = instanceFor(instance, certificate?.fingerprint);
    checkShape(certificate, proved, meter);
    if ("counts" in certificate.proof) checkCounting(proved, certificate, meter);
    else if (proved.candidates) checkOnCandidates(proved, certificate, meter);
    else if (proved.goal !== "leastDistance") checkProof(withCommonLimits(proved), certificate, meter);
    else if (certificate.lowerBound > 0) throw new Refusal("does not hold: only on candidates has a distance a proof");
    // Of layouts with more hubs than it was made for, a certificate says nothing.
    const mostNew = proved.maxHubs - (proved.existing?.length ?? 0);
    const lowerBound = proved === instance ? certificate.lowerBound : Math.min(certificate.lowerBound, mostNew + 1);
    return { holds: true, ...claimOf(instance, { ...certificate, lowerBound }), reason: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { holds: false, lowerBound: null, reason: `The certificate ${error.message}` };
  }
}

/**
 * The instance with a fingerprint. Earlier releases filled in terms otherwise: 1.1.0 took 1,000 hubs for the fewest,
 * and up to 1.2.0 a radius cost of 1 stood beside any price, though it only broke ties.
 */
function instanceFor(instance: Instance, fingerprint: unknown): Instance {
  if (typeof fingerprint !== "string") return instance;
  const { goal, maxHubs, existing = [] } = instance;
  const hadCeiling = goal === "fewestHubs" && !instance.candidates && maxHubs > HUB_COUNT.most &&
    existing.length <= HUB_COUNT.most;
  for (const asked of [instance, ...hadCeiling ? [{ ...instance, maxHubs: HUB_COUNT.most }] : []]) {
    const radiusCosts = [asked.radiusCost, ...goalOf(asked).weighsCosts ? [] : [1]];
    if (radiusCosts.some((radiusCost) => fingerprint === fingerprintOf({ ...asked, radiusCost }))) return asked;
  }
  throw new Refusal(
    "is for another instance: the sites, their order, the goal, the hub count, the costs, the limits, the " +
      "existing hubs, the candidates, the closed areas or the links differ",
  );
}

/**
 * The check measures lengths and loads by what they cost. So one that has a limit but no cost gets a tiny one, and
 * `rebate` is the most that a hub can then pay too much.
 */
function measurable(instance: Instance, { lowerBound }: Certificate): { instance: Instance; rebate: number } {
  const tiny = TINY_SHARE * lowerBound;
  const tokenFor = (limit?: number): number => limit === undefined ? 0 : tiny / Math.max(limit, LEAST_LIMIT) ** 2;
  const weightOf = (cost: number, limit?: number): number => cost > LEAST_COST ? cost : tokenFor(limit);
  const fixedCost = weightOf(instance.fixedCost);
  const radiusCost = weightOf(instance.radiusCost, instance.maxRadius);
  const loadCost = weightOf(instance.loadCost, instance.maxLoad);
  const isRaised = radiusCost > instance.radiusCost || loadCost > instance.loadCost;
  return { instance: { ...instance, fixedCost, radiusCost, loadCost }, rebate: isRaised ? 3 * tiny : 0 };
}

function checkProof(given: Instance, certificate: Certificate, meter: Meter): void {
  const ownBound = given.goal === "mostDemand" || given.goal === "leastRange" ? certificate[given.goal] : undefined;
  const range = given.goal === "leastRange" ? ownBound : undefined;
  const { instance, rebate } = measurable(boundedInstance(given, range), certificate);
  const { existing = [] } = instance;
  const ground = new Ground(instance);
  const items = itemsOf(instance, ground, certificate);
  const mostHubs = Math.min(instance.maxHubs - existing.length, instance.x.length);
  const leastHubs = existing.length > 0 ? 0 : 1;
  if (ownBound !== undefined && !(certificate.lowerBound > mostHubs)) {
    throw new Refusal(`does not hold: it must show that ${count(mostHubs, "new hub")} cannot do it`);
  }
  const forgone = forgonePrizes(instance, certificate);
  const cases: CaseAnywhere[] = [{
    leastHubs,
    mostHubs,
    together: [],
    apart: [],
    argument: certificate.proof as Argument,
  }];
  for (let next = cases.pop(); next; next = cases.pop()) {
    const { leastHubs, mostHubs, together, apart, argument } = next;
    if ("mostHubs" in argument) {
      cases.push({ ...next, mostHubs: Math.min(mostHubs, argument.mostHubs), argument: argument.yes });
      cases.push({ ...next, leastHubs: Math.max(leastHubs, argument.mostHubs + 1), argument: argument.no });
    } else if ("together" in argument) {
      const [p, q] = argument.together.map((site) => certificate.sensors.indexOf(site));
      cases.push({ ...next, together: [...together, [p, q]], argument: argument.yes });
      cases.push({ ...next, apart: [...apart, [p, q]], argument: argument.no });
    } else {
      const { prizes, rent, tolls = [] } = argument;
      const total = prizes.reduce((sum, prize) => sum + prize, 0);
      const rents = tolls.reduce((sum, toll) => sum + toll, rent * (rent > 0 ? mostHubs : leastHubs));
      const bound = Math.max(0, total - forgone(prizes) - rents);
      if (!(bound >= certificate.lowerBound)) {
        const figures = `${figure(bound, 15)}, which is less than its bound of ${figure(certificate.lowerBound, 15)}`;
        throw new Refusal(`does not hold: its prizes less its rent come to ${figures}`);
      }
      const price = (1 - MARGIN) * instance.fixedCost + rent;
      if (price < 0) throw new Refusal("does not hold: its rent takes more than the fixed cost off a hub");
      const bundles = bundlesOf(items, prizes, together, apart);
      const smallCost = SMALL_SHARE * total / (mostHubs + existing.length);
      const at = findUnpaidToll(existing, tolls.map((toll) => toll - rebate), bundles, ground, meter) ??
        (mostHubs > 0 && new DiskSearch(bundles, price - rebate, smallCost, ground, meter).findSuspect());
      if (!at) continue;
      const hub = `a hub near x = ${figure(at.x)}, y = ${figure(at.y)}`;
      throw new Refusal(`does not hold: ${hub} may collect more in prizes than it pays in cost and rent`);
    }
  }
}
