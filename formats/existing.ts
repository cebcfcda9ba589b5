import { InputError } from "../model/errors.ts";
import { Projection } from "../model/globe.ts";
import type { ExistingHub, Instance } from "../model/instance.ts";
import { count, grouped } from "../model/wording.ts";
import type { Reading, Role, Sites, TableOptions } from "./table/options.ts";
import { sniff } from "./table/sniff.ts";
import { readingOf, readTableWith } from "./table/table.ts";
import { chunksOf, gather, type Source } from "./text/source.ts";

/** Far more than a table of the most hubs takes. */
const MOST_BYTES = 64 << 20;
const WHAT = "the existing hubs";

/**
 * Reads the hubs that already stand, from any table that `readTable` reads, onto the map of `sites`.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readExisting, readTable } from "@relay-layout/relay-layout/formats";
 *
 * const sites = await readTable("x,y\n0,0\n4,0\n");
 * assert.deepEqual(await readExisting("name,x,y\nMast,1,2\n", sites), [{ x: 1, y: 2, name: "Mast" }]);
 * ```
 *
 * @throws {InputError} If the table cannot be read, or only one of the two is on the Earth.
 */
export async function readExisting(source: Source, sites: Sites, options: TableOptions = {}): Promise<ExistingHub[]> {
  return await readHubs(source, sites, readingOf(options));
}

async function readHubs(source: Source, { origin }: Sites, reading: Reading): Promise<ExistingHub[]> {
  const hubs = await readTableWith(await sniff(source, "the table"), {
    ...reading,
    keepCells: false,
    placesOnly: true,
  });
  if (!hubs.origin !== !origin) {
    const [theirs, ours] = [hubs.origin, origin].map((place) => place ? "latitude and longitude" : "x and y");
    throw new InputError(`Cannot use the table: it has ${theirs}, but the sites have ${ours}`);
  }
  const [from, to] = [hubs.origin, origin].map((place) => place && new Projection(place));
  return Array.from(hubs.x, (x, hub) => {
    const point = { x, y: hubs.y[hub] };
    return {
      ...from && to ? to.toPlane(from.toSphere(point)) : point,
      ...hubs.names?.[hub] && { name: hubs.names[hub] },
    };
  });
}

/**
 * The instance with the existing hubs of a second table. `reading` is that of the sites, so the columns that it picks
 * count only where this table has them too.
 */
export async function withExisting(instance: Instance, source: Source, reading: Reading): Promise<Instance> {
  const bytes = await gather(chunksOf(source), MOST_BYTES, WHAT);
  const notices: string[] = [];
  const own = {
    ...reading,
    sheet: undefined,
    onNotice: (notice: string) => void notices.push(`Existing hubs: ${notice}`),
  };
  const picked = (...dropped: Role[]): Reading => ({
    ...own,
    columns: Object.fromEntries(Object.entries(reading.columns).filter(([role]) => !dropped.includes(role as Role))),
  });
  const attempts = [picked("demand"), picked("demand", "name", "id"), { ...own, columns: {}, noHeader: false }];
  const existing = await firstReadable(attempts.map((attempt) => () => readHubs(bytes, instance, attempt)));
  if (existing.length > instance.maxHubs) {
    const most = `at most ${count(instance.maxHubs, "hub")} may be used, existing ones included`;
    throw new InputError(`Cannot use ${WHAT}: there are ${grouped(existing.length)}, but ${most}`);
  }
  notices.forEach((notice) => reading.onNotice(notice));
  return { ...instance, existing, notices: [...instance.notices ?? [], ...notices] };
}

/** The first attempt that succeeds, or else the error of the last. */
async function firstReadable([attempt, ...others]: (() => Promise<ExistingHub[]>)[]): Promise<ExistingHub[]> {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (others.length > 0) return await firstReadable(others);
    throw new InputError(`In ${WHAT}: ${error.message}`);
  }
}
