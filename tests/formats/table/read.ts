import { readTable, type Source, type TableOptions } from "../../../formats/mod.ts";
import { Projection } from "../../../model/globe.ts";
import { assert } from "../../assert.ts";

/** A table's sites, with [latitude, longitude] to six decimals or [x, y], and all notices but that of no demand. */
export async function read(source: Source, options?: TableOptions) {
  const sites = await readTable(source, options);
  const map = sites.origin && new Projection(sites.origin);
  const places = Array.from(sites.x, (x, site) => {
    const place = map?.toSphere({ x, y: sites.y[site] });
    return place ? [place.latitude, place.longitude].map((degrees) => +degrees.toFixed(6) + 0) : [x, sites.y[site]];
  });
  const said = sites.notices!.filter((notice) => !/^No demand column/.test(notice)).join("\n");
  return { ...sites, places, said, demand: Array.from(sites.demand) };
}

/** Fails unless the table gives these places on the Earth, and no notice. */
export async function assertPlaces(source: Source, places: number[][], options?: TableOptions) {
  const sites = await read(source, options);
  assert.deepEqual([source, sites.places, Boolean(sites.origin), sites.said], [source, places, true, ""]);
}

export function assertRefused(source: Source, message: RegExp, options?: TableOptions) {
  return assert.rejects(readTable(source, options), { name: "InputError", message });
}
