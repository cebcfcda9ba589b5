/** How rasters lie on the sites' map. */

import { Projection } from "../../model/globe.ts";
import type { Point } from "../../model/point.ts";
import type { SettingName } from "../../model/settings.ts";
import { factorBetween, mapUnitOf } from "../../model/units.ts";
import { quote, type Vocabulary } from "../../model/wording.ts";
import { conversionFor } from "../crs/convert.ts";
import { type System, systemOf, WGS84 } from "../crs/system.ts";
import type { Sites } from "../table/options.ts";
import { type Raster, refusal } from "./raster.ts";

/** A grid that names no system may be in degrees, if its cells are smaller than this. */
const COARSEST_DEGREES = 0.1;
/** Two systems are one if they put a corner this near together, in degrees. */
const SAME_DEGREES = 5e-5;
const NOWHERE: Point = { x: NaN, y: NaN };

export interface Placing {
  /** The finest comes first. In degrees, each lies within half a turn of the sites. */
  readonly rasters: readonly Raster[];
  /** The kilometres in the unit of the sites' map. */
  readonly kilometres: number;
  /** Between that map and the rasters' system. Either gives NaN for a point that the other lacks. */
  toSystem(point: Point): Point;
  toMap(point: Point): Point;
}

export interface TerrainReading {
  /** The system that the user has named. */
  readonly crs?: string;
  readonly nameOf: Vocabulary<SettingName>;
  readonly onNotice: (notice: string) => void;
}

export async function placingOf(given: readonly Raster[], sites: Sites, reading: TerrainReading): Promise<Placing> {
  const rasters = given.toSorted((p, q) => Math.abs(p.across * p.down) - Math.abs(q.across * q.down));
  const [base] = rasters;
  const system = await systemFor(base, sites, reading);
  for (const raster of rasters.slice(1)) {
    const own = await systemFor(raster, sites, reading);
    if (isSameAt(raster, own, system)) continue;
    const systems = `it is in ${own?.name ?? "no known system"}, but ${quote(base.name)} is in ${
      system?.name ?? "none"
    }`;
    throw refusal(raster.name, `${systems}. Warp all tiles to one system`);
  }
  if (!sites.origin) return onPlane(rasters, system, sites, reading);

  const map = new Projection(sites.origin);
  const { toPlace, toPoint } = conversionFor(system!);
  const turn = 360 / (system!.degreesPerUnit ?? Infinity);
  const middle = toPoint(sites.origin)?.x ?? 0;
  const turnsTo = (x: number): number => turn && turn * Math.round((middle - x) / turn);
  return {
    rasters: rasters.map((raster) => ({
      ...raster,
      x: raster.x + turnsTo(raster.x + raster.across * raster.width / 2),
    })),
    kilometres: 1,
    toSystem(point) {
      const { x, y } = toPoint(map.toSphere(point)) ?? NOWHERE;
      return { x: x + turnsTo(x), y };
    },
    toMap(point) {
      const place = toPlace(point);
      return place ? map.toPlane(place) : NOWHERE;
    },
  };
}

/** Only for sites on a plane may there be none. */
async function systemFor(raster: Raster, sites: Sites, { crs, nameOf }: TerrainReading): Promise<System | undefined> {
  const { name, x, y, across, down, height } = raster;
  const advice = `Name it with ${nameOf("terrainCrs")}`;
  const named = crs ?? raster.system;
  if (named) return await systemOf(named, (cause) => refusal(name, `its system ${cause}. ${advice}`).message);
  const latitude = Math.max(Math.abs(y), Math.abs(y + (height - 1) * down));
  if (Math.abs(x) <= 360 && latitude <= 90 && across < COARSEST_DEGREES) return WGS84;
  if (sites.origin && !sites.crs) {
    throw refusal(name, `it is not in degrees, and has no coordinate system that we can read. ${advice}`);
  }
  return sites.crs;
}

function isSameAt(corner: Point, one: System | undefined, other: System | undefined): boolean {
  if (!one || !other) return one === other;
  const [here, there] = [one, other].map((system) => conversionFor(system).toPlace(corner));
  return Boolean(
    here && there && Math.hypot(here.latitude - there.latitude, here.longitude - there.longitude) < SAME_DEGREES,
  );
}

/** The sites' x and y are taken for those of the rasters. */
function onPlane(
  rasters: readonly Raster[],
  system: System | undefined,
  sites: Sites,
  reading: TerrainReading,
): Placing {
  if (system?.degreesPerUnit) {
    const advice = `Name their coordinate system with ${reading.nameOf("crs")}`;
    throw refusal(rasters[0].name, `it is in degrees, but the sites have x and y on a plane. ${advice}`);
  }
  const unit = mapUnitOf(sites);
  const metres = unit ? factorBetween(unit, "m") : system?.metresPerUnit ?? 1;
  const scale = metres / (system?.metresPerUnit ?? metres);
  if (!unit && !system) reading.onNotice("Took x and y for metres, in the sites and in the terrain");
  return {
    rasters,
    kilometres: metres / 1000,
    toSystem: ({ x, y }) => ({ x: scale * x, y: scale * y }),
    toMap: ({ x, y }) => ({ x: x / scale, y: y / scale }),
  };
}
