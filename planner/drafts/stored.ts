/** Plans in JSON results: those that the user brings, and those within saved work. */

import { RESULT_VERSION } from "../../formats/results/json.ts";
import { placeOf } from "../../formats/results/positions.ts";
import { strayed } from "../../formats/stored/plan.ts";
import { layoutIn, readStoredResult, recordedHubsIn, type StoredResult } from "../../formats/stored/result.ts";
import type { Json } from "../../formats/text/json.ts";
import { type Source, textBytes } from "../../formats/text/source.ts";
import { InputError } from "../../model/errors.ts";
import { Projection, SAME_PLACE } from "../../model/globe.ts";
import { type Instance, totalDemandOf } from "../../model/instance.ts";
import { bareHub, faultInPlan, type Layout, radiiAndLoads } from "../../model/layout.ts";
import { COVERING_HUB_COUNT } from "../../model/rules.ts";
import { OWN_TERMS } from "../../model/settings.ts";
import { lengthFigure } from "../../model/units.ts";
import { count, figure, grouped } from "../../model/wording.ts";
import { settingsIn } from "../memory/recall.ts";
import { dealOnGround } from "../siting/hubs.ts";
import type { Draft, Stored } from "./draft.ts";
import { seated } from "./editing.ts";
import { assessAlone } from "./outcome.ts";

/** A figure that differs by more than this share was not only rounded. */
const DRIFT = 1e-6;

export function readResult(source: Source): Promise<StoredResult> {
  return readStoredResult(textBytes(source, "the plan"));
}

export function questionIn(stored: StoredResult): Stored {
  const all = recordedHubsIn(stored);
  function tableOf(some: readonly Json[]): Stored["lists"]["existing"] {
    const terms = Object.entries(OWN_TERMS).filter(([, term]) => some.some((hub) => hub[term] !== undefined));
    const text = JSON.stringify({ hubs: some, assignment: [] });
    return some.length > 0 ? { text, columns: Object.fromEntries(terms) } : undefined;
  }
  const lists = {
    existing: tableOf(all.filter(({ existing }) => existing === true)),
    candidates: tableOf(all.filter(({ candidateRow }) => typeof candidateRow === "number")),
  };
  return { given: settingsIn(stored), lists };
}

/** The stored layout as it was, or if it does not fit the instance, its hubs with the sites dealt out again. */
export function draftIn(stored: StoredResult, instance: Instance, onNotice: (notice: string) => void): Draft {
  if (!instance.links && !stored.origin !== !instance.origin) {
    const [theirs, ours] = [stored, instance].map(({ origin }) => origin ? "latitude and longitude" : "x and y");
    throw new InputError(`Cannot show the plan: it is for sites with ${theirs}, and these have ${ours}`);
  }
  const plan = layoutIn(stored, instance, onNotice);
  const recorded = recordedHubsIn(stored);
  const fault = faultInPlan({ ...instance, maxHubs: COVERING_HUB_COUNT.most }, { hubs: plan.hubs });
  if (fault) throw new InputError(`Cannot show the plan. ${fault}`);
  const listed = plan.hubs.map((hub, index) => {
    const { name, pinned, spare } = recorded[index];
    return { ...hub, label: typeof name === "string" ? name : undefined, pinned: pinned === true || spare === true };
  });
  const hubs = seated(instance, listed);
  const isInOrder = hubs.length === listed.length &&
    hubs.every((hub, index) =>
      hub.key === listed[index].key && Math.hypot(hub.x - listed[index].x, hub.y - listed[index].y) <= 2 * SAME_PLACE
    );
  const [then, now] = [plan.assignment.length, instance.x.length];
  const change = then !== now
    ? `The plan is for ${count(then, "site")}, and there are now ${grouped(now)}`
    : !isInOrder
    ? "The plan's hubs do not match the existing hubs or the candidates"
    : typeof assessAlone(instance, { hubs, assignment: plan.assignment }) === "string" ||
        (plan.newSites ? plan.newSites.length > 0 : strayed(instance, plan))
    ? "The sites have changed since the plan"
    : undefined;
  if (change) onNotice(`${change}, so the sites were dealt out again`);
  // A plan that knows its sites has told what has changed.
  if (!plan.newSites && then === now) describeDrift(instance, plan, stored).forEach((notice) => onNotice(notice));
  return {
    hubs,
    assignment: change ? dealOnGround(instance, hubs) : Int32Array.from(plan.assignment),
    colours: isInOrder ? recorded.map(({ colour }) => String(colour)) : undefined,
  };
}

/** What the loads and the radii that a plan records show to have changed. */
function describeDrift(instance: Instance, layout: Layout, stored: StoredResult): string[] {
  const recorded = recordedHubsIn(stored);
  const { radii, loads } = radiiAndLoads(instance, layout);
  const changes = [
    ["load", loads.subarray(1), "demands have changed", figure],
    [
      "radius",
      radii.subarray(1),
      instance.links ? "lengths have changed" : "sites have moved",
      (length: number) => lengthFigure(instance, length, 6),
    ],
  ] as const;
  // A site without a hub is in no load, so only the whole tells of it.
  const [then, now] = [Number(stored.servedDemand) / Number(stored.servedShare), totalDemandOf(instance)];
  const whole = Math.abs(then - now) > DRIFT * now && `they were ${figure(then)} in all, and are now ${figure(now)}`;
  return changes.flatMap(([key, values, what, show]) => {
    if (key === "load" && whole) return `The ${what} since the plan: ${whole}`;
    const hub = recorded.findIndex((old, hub) => Math.abs(Number(old[key]) - values[hub]) > DRIFT * (1 + values[hub]));
    return hub < 0
      ? []
      : `The ${what} since the plan: the ${key} of hub ${hub + 1} is ${show(values[hub])} in place of ${
        show(Number(recorded[hub][key]))
      }`;
  });
}

/** A JSON result with no more than `draftIn` reads. */
export function writeDraft({ origin }: Pick<Instance, "origin">, { hubs, assignment, colours }: Draft): Blob {
  const map = origin && new Projection(origin);
  const text = JSON.stringify({
    version: RESULT_VERSION,
    origin,
    hubs: hubs.map((hub, index) => ({
      ...bareHub(hub),
      ...map && placeOf(map, hub),
      name: hub.label,
      pinned: hub.pinned,
      colour: colours?.[index],
    })),
    assignment: Array.from(assignment),
  });
  return new Blob([text]);
}
