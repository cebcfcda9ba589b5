/** A forecast of the time that the outputs take, which the search must leave for them. */

import { type Format, FORMAT_TABLE } from "../formats/output.ts";
import { mayLeaveOut } from "../model/goals/goals.ts";
import type { Instance } from "../model/instance.ts";
import { HUB_COUNT } from "../model/rules.ts";

/** What judging takes for a site, in units of `paceOf`, like a format's `effort`. Text alone is not judged. */
const JUDGING = { plane: 24, earth: 40 };
/** What it takes to tell why a site is left out, on candidates. */
const REASONING = 20;
/** Judging's share for each hub, in sites: of the baseline and a layout like it, and of a larger layout. */
const SITES_PER_HUB = 70;
const SITES_PER_FURTHER_HUB = 35;
/** What drawing the coastline of a continent takes, in units of `paceOf`. */
const COAST = 4e6;
/** On terrain: what the coverage takes, and each format that shows it, and judging a link for each cell of the span. */
const COVERAGE = 8e6;
const SHOWING = 4e6;
const TRACING = 0.03;

/**
 * The seconds to keep for the outputs: in any event, and for each hub past `HUB_COUNT`. Text needs less than the margin
 * that `deadline` keeps anyway.
 */
export function writingTime(instance: Instance, formats: readonly Format[]): { fixed: number; perFurtherHub: number } {
  const writing = formats.reduce((sum, format) => sum + FORMAT_TABLE[format].effort, 0);
  const hubs = Math.min(instance.maxHubs, instance.x.length, HUB_COUNT.most);
  const coasts = instance.origin ? formats.filter((format) => FORMAT_TABLE[format].hasMap).length : 0;
  const pace = writing === 0 ? 0 : paceOf();
  const reasoning = instance.candidates && mayLeaveOut(instance) ? REASONING : 0;
  const perSite = (JUDGING[instance.origin ? "earth" : "plane"] + reasoning + writing) * pace;
  return {
    fixed: (COAST * coasts + effortOnTerrain(instance, formats)) * pace +
      perSite * (instance.x.length + (instance.candidates?.length ?? 0) + SITES_PER_HUB * hubs),
    perFurtherHub: perSite * SITES_PER_FURTHER_HUB,
  };
}

function effortOnTerrain({ terrain, x }: Instance, formats: readonly Format[]): number {
  if (!terrain) return 0;
  const showing = formats.filter((format) => FORMAT_TABLE[format].coversWith).length;
  const tracing = TRACING * x.length * (terrain.relief.width + terrain.relief.height) * (terrain.radio ? 3 : 1);
  return tracing + (showing && COVERAGE + SHOWING * showing);
}

/**
 * The seconds that this machine takes, right now, to sort a number into place. Sorting allocates nothing: a probe
 * that does runs four times slower whenever the heap is growing, as it is just after reading.
 */
function paceOf(): number {
  const trials = 9;
  const numbers = new Float64Array(4096);
  const paces = Float64Array.from({ length: trials }, (_, trial) => {
    for (let index = 0; index < numbers.length; index++) {
      numbers[index] = Math.imul(index + trial, index ** 2 + 0x9e3779b9);
    }
    const begin = performance.now();
    numbers.sort();
    return (performance.now() - begin) / 1000 / numbers.length;
  });
  return paces.sort()[trials >> 1];
}
