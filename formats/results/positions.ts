import { type LatLon, Projection } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import type { Point } from "../../model/point.ts";
import type { HubFigures, Result } from "../../model/result.ts";
import { type Scale, withUnit } from "../../model/units.ts";
import { converterFor } from "../crs/convert.ts";

/** Degrees that are this near to so many decimals were most likely typed with those. */
const TYPED_DECIMALS = 9;
const MAP_ERROR = 1e-12;
/** Decimals of a grid's unit that are given: a millimetre. */
const GRID_DECIMALS = 3;

type HubPosition = Point & Pick<HubFigures, "existing" | "candidateRow">;

/** Whether a hub stands where the search or the user has put it, and not on a place from the user's lists. */
export function standsFree({ existing, candidateRow }: HubPosition): boolean {
  return !existing && candidateRow === undefined;
}

/** A point's place. One from the user's lists is given as it was typed, without what the way over the map has added. */
export function placeOf(map: Projection, point: HubPosition): LatLon {
  const place = map.toSphere(point);
  if (standsFree(point)) return place;
  const [latitude, longitude] = [place.latitude, place.longitude].map((degrees) => {
    const typed = Number(degrees.toFixed(TYPED_DECIMALS));
    return Math.abs(typed - degrees) < MAP_ERROR ? typed : degrees;
  });
  return { latitude, longitude };
}

/** Gives the keys of a point in the coordinate system that the sites came in, if they came in one that has it. */
export function systemKeys({ origin, crs }: Instance): (point: Point) => { crsX?: number; crsY?: number } {
  if (!origin || !crs) return () => ({});
  const map = new Projection(origin);
  const { toPlace, toPoint } = converterFor(crs);
  const decimals = crs.degreesPerUnit ? TYPED_DECIMALS : GRID_DECIMALS;
  return (point) => {
    // A datum's shift does not quite undo itself, so the error of one more round trip is taken off.
    const first = toPoint(map.toSphere(point));
    const again = toPoint(first && toPlace(first));
    if (!first || !again) return {};
    const [crsX, crsY] = (["x", "y"] as const).map((axis) => Number((2 * first[axis] - again[axis]).toFixed(decimals)));
    return { crsX, crsY };
  };
}

/** The headers and the cells that a table gives a position, and the header of a distance. */
export function positions(
  scale: Scale & Pick<Instance, "isUnplaced">,
): { labels: string[]; distance: string; cellsOf(point: HubPosition): number[] } {
  const { origin, isUnplaced } = scale;
  const map = origin && new Projection(origin);
  return {
    labels: isUnplaced ? [] : map ? ["latitude", "longitude"] : ["x", "y"],
    distance: withUnit(scale, "distance", "_"),
    cellsOf(point) {
      const place = map && placeOf(map, point);
      return place ? [place.latitude, place.longitude] : isUnplaced ? [] : [point.x, point.y];
    },
  };
}

/** The columns that tell what a hub stands on, as far as the instance has a use for them. */
export function originColumns(
  { instance, verdict }: Result,
): [label: string, cellOf: (hub: HubFigures) => string | number][] {
  const { existing = [], candidates, crs } = instance;
  const inSystem = systemKeys(instance);
  const columns: ReturnType<typeof originColumns> = [];
  if (existing.length > 0) columns.push(["existing", (hub) => hub.existing ? "yes" : "no"]);
  const hasNames = existing.length > 0 || candidates || verdict.hubs.some(({ name }) => name);
  if (hasNames) columns.push(["name", (hub) => hub.name ?? ""]);
  if (instance.links) columns.push(["key", (hub) => hub.key!]);
  if (candidates) columns.push(["candidate_row", (hub) => hub.candidateRow ?? ""]);
  if (instance.terrain) columns.push(["ground_m", (hub) => Number(hub.ground!.toFixed(GRID_DECIMALS))]);
  if (crs) columns.push(["crs_x", (hub) => inSystem(hub).crsX ?? ""], ["crs_y", (hub) => inSystem(hub).crsY ?? ""]);
  return columns;
}
