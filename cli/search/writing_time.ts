/** A forecast of the time that the outputs take, which the search must leave for them. */

import type { Format } from "../../formats/output.ts";
import type { Instance } from "../../model/instance.ts";
import type { Output } from "../io/output.ts";

/** What each output takes for a sensor, and judging for all but text, in units of `paceOf`. */
const WRITING: Readonly<Record<Format, number>> = { text: 0, json: 1, csv: 10, geojson: 23, svg: 3, xlsx: 50 };
const JUDGING = 15;
/** Judging's share for each hub, in sensors. */
const SENSORS_PER_HUB = 200;

/** The seconds to keep for the outputs. Text needs less than the margin that `deadline` keeps anyway. */
export function writingTime(instance: Instance, outputs: readonly Output[]): number {
  const writing = outputs.reduce((sum, { format }) => sum + WRITING[format], 0);
  const size = instance.x.length + SENSORS_PER_HUB * instance.maxHubs;
  return writing === 0 ? 0 : (JUDGING + writing) * size * paceOf();
}

/** The seconds that this machine takes, right now, to write a few numbers as text. */
function paceOf(): number {
  const trials = 9;
  const rounds = 1000;
  const paces = Float64Array.from({ length: trials }, () => {
    const begin = performance.now();
    for (let round = 1; round <= rounds; round++) JSON.stringify({ x: 1 / round, y: Math.sqrt(round), round });
    return (performance.now() - begin) / 1000 / rounds;
  });
  // The median, as one pause of the collector makes a trial several times slower.
  return paces.sort()[trials >> 1];
}
