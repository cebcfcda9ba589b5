/** Places the sites that a table has given, without those whose rows turn out to be bad only beside the others. */

import { place } from "./earth.ts";
import { screen, type Suspect } from "./faults.ts";
import type { Columns } from "./header/roles.ts";
import { toMetresFrom } from "./header/units.ts";
import type { Listed, Reading, Sites } from "./options.ts";
import type { Positions } from "./slips.ts";

/** All that is kept for each site. */
interface Gathered {
  readonly sites: Sites & Positions;
  readonly listed: Listed & { readonly rows: readonly number[] };
  /** Each site's place among the rows that were met, of which some were skipped if it `hasGaps`. */
  readonly places: readonly number[];
  readonly hasGaps: boolean;
}

interface Context {
  readonly columns: Columns;
  readonly noun: string;
  readonly reading: Reading;
}

/** `known` are the suspects that have shown before the sites are placed. */
export async function placeSound(gathered: Gathered, known: readonly Suspect[], context: Context): Promise<Sites> {
  const [{ columns, noun, reading }, { listed, listed: { rows }, places, hasGaps }] = [context, gathered];
  const notices: string[] = [];
  const { sites, suspects } = await place(gathered.sites, columns, { noun, rows }, {
    ...reading,
    onNotice: (notice) => notices.push(notice),
  });
  const dropped = screen([...known, ...suspects], noun, rows, reading);
  if (dropped.size > 0) return await placeSound(without(gathered, dropped), [], context);
  notices.forEach((notice) => reading.onNotice(notice));
  reading.list?.take(listed);
  // A site without a name goes by its number, which a skipped row must not shift.
  const names = sites.names ?? (hasGaps ? places.map((place) => String(place + 1)) : undefined);
  const { height } = listed.terms;
  return { ...sites, names, ...height && { heights: height.values.map(toMetresFrom(height.label)) } };
}

function without({ sites, listed, places }: Gathered, dropped: ReadonlySet<number>): Gathered {
  const kept = [...places.keys()].filter((site) => !dropped.has(site));
  const some = <Value>(values: ArrayLike<Value>): Value[] => kept.map((site) => values[site]);
  const numbers = (values: ArrayLike<number>): Float64Array => Float64Array.from(some(values));
  const { x, y, demand, names, ids, sheet, written: { x: across = [], y: up = [], demand: loads = [] } = {} } = sites;
  const terms = Object.entries(listed.terms).map((
    [role, { label, values }],
  ) => [role, { label, values: numbers(values) }]);
  return {
    sites: {
      ...sites,
      x: numbers(x),
      y: numbers(y),
      demand: numbers(demand),
      names: names && some(names),
      ids: ids && some(ids),
      written: { x: some(across), y: some(up), demand: some(loads) },
      ...sheet && { sheet: { ...sheet, rowOf: some(sheet.rowOf) } },
    },
    listed: {
      labels: listed.labels,
      rows: some(listed.rows),
      areExisting: listed.areExisting && some(listed.areExisting),
      terms: Object.fromEntries(terms),
    },
    places: some(places),
    hasGaps: true,
  };
}
