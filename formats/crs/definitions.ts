/** Mends a system's definition where proj4 would lack something, or misread it. */

import { DEGREES } from "../../model/globe.ts";
import type { EpsgEntry } from "../../model/packages.ts";
import { nameAfter, shiftFor, shiftIn } from "./registry.ts";

/** Esri's words, and those that proj4 knows. */
const SPELLINGS = [
  [/"Longitude_Of_Origin"/i, '"Central_Meridian"'],
  [/"Rectified_Skew_Orthomorphic_Center"/i, '"Hotine_Oblique_Mercator_Azimuth_Center"'],
  [/"Rectified_Skew_Orthomorphic_Natural_Origin"/i, '"Hotine_Oblique_Mercator_Azimuth_Natural_Origin"'],
  [/"XY_Plane_Rotation"/i, '"rectified_grid_angle"'],
] as const;

/** We have no files of datum grids. */
export function withoutGrids(definition: string): string {
  return definition.replace(/ \+(nadgrids=(?!@null)|geoidgrids=)("[^"]*"|\S+)/g, "")
    .replace("+datum=NAD27", `+ellps=clrk66 +towgs84=${shiftFor("NAD27")}`);
}

/**
 * The list leaves the shift out where a grid is better, and has some rotations in the wrong unit. So only its shifts
 * without a rotation, which suit the system's own area, beat the datum's.
 */
export function fromList({ name, proj4, wkt }: EpsgEntry): string {
  const definition = withoutGrids(proj4!);
  const own = shiftIn(definition);
  if (/\+datum=|@null/.test(definition) || own?.endsWith(",0,0,0,0")) return definition;
  const shift = shiftFor(name.split(/ [/+] /)[0].replace(" (Ferro)", ""), nameAfter("DATUM", wkt ?? "")) ?? own;
  return shift ? `${definition.replace(/ \+towgs84=\S+/, "")} +towgs84=${shift}` : definition;
}

export function fromWellKnownText(wkt: string): string {
  return withShift(respelled(SPELLINGS.reduce((text, [esri, known]) => text.replace(esri, known), wkt)));
}

/** A .prj names its datum, but leaves out the shift. */
function withShift(wkt: string): string {
  const shift = !/TOWGS84/i.test(wkt) &&
    shiftFor(nameAfter("GEOGCS", wkt)?.replace("_Ferro", ""), nameAfter("DATUM", wkt));
  return shift ? wkt.replace(/SPHEROID\s*\[[^[\]]*(\[[^[\]]*\]\s*)?\]/i, `$&,TOWGS84[${shift}]`) : wkt;
}

/** Three projections that proj4 takes for others, as well-known text usually spells them. */
function respelled(wkt: string): string {
  if (/"Stereographic_North_Pole"/i.test(wkt)) {
    return wkt.replace(/Stereographic_North_Pole/i, "Polar_Stereographic").replace(
      /Standard_Parallel_1/i,
      "Latitude_Of_Origin",
    );
  }
  if (/_South_Orientated"/i.test(wkt)) {
    return wkt.replace(/_South_Orientated/i, "").replace(/"Scale_Factor",\s*/i, "$&-");
  }
  // The scale on the equator is cos φ / √(1 − e² sin² φ), for the parallel φ on which it is true.
  const flattening = 1 / Number(/SPHEROID\s*\["[^"]*",[^,]*,([^,\]]*)/i.exec(wkt)?.[1]);
  if (!/"Mercator(_2SP)?"/i.test(wkt) || !(flattening < 1)) return wkt;
  return wkt.replace(/"Standard_Parallel_1",([^\]]*)/i, (_, degrees) => {
    const parallel = Number(degrees) / DEGREES;
    return `"Scale_Factor",${
      Math.cos(parallel) / Math.sqrt(1 - flattening * (2 - flattening) * Math.sin(parallel) ** 2)
    }`;
  });
}
