/** A coordinate system, from its name or its definition. */

import { InputError } from "../../model/errors.ts";
import { type CoordinateSystem, DEGREES, type LatLon } from "../../model/globe.ts";
import { loadPackage } from "../../model/packages.ts";
import { printable, quote } from "../../model/wording.ts";
import { fromList, fromWellKnownText, withoutGrids } from "./definitions.ts";
import { entryOf, nameAfter, statePlaneOf } from "./registry.ts";

const CODE = /(?:(?:EPSG|ESRI)(?:\.xml)?[:/# ]*(?:(?:0|\d+\.[\d.]+)[:/])?|^(?=\d+$))(\d+)\b/i;
/** The code of a whole well-known text, which closes it. */
const OWN_CODE = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i;
const WEB_MERCATOR_CODES = ["102100", "102113", "900913", "3785"];
const LEAST_ESRI_CODE = 100_000;
/** Programs differ by up to 20 km on whether these projections heed the ellipsoid. */
const DISPUTED = /^(eqc|equirectangular|equidistant.cylindrical|plate.carree|ortho|orthographic)$/i;
/** The kinds of EPSG systems that place a point on the ground. */
const HORIZONTAL = /PROJ|GEOG|COMPOUND/;
/** Datums on an ellipsoid of this radius, in metres, are within about 2 m of WGS 84. */
const MODERN_RADIUS = 6_378_137;
const DEGREES_PER_GRAD = 0.9;
/** Degrees around a system's area in which it is still used, as a country may keep to one zone. */
const AREA_MARGIN = 6;
const LONGEST_DEFINITION = 10_000;
const LONGEST_NAME = 80;

export interface System extends CoordinateSystem {
  /** Whether x and y are the longitude and the latitude, as they are without any system. */
  readonly isPlain?: boolean;
  /** Whether its datum is an old one, whose shift to WGS 84 is not known. */
  readonly isRough?: boolean;
  readonly metresPerUnit?: number;
  /** Where it is meant for: north, west, south and east. */
  readonly area?: readonly number[];
}

export const WGS84: System = { name: "EPSG:4326", definition: "EPSG:4326", degreesPerUnit: 1, isPlain: true };

function isWellKnownText(text: string): boolean {
  return /^\w+\s*\[/.test(text);
}

/** The EPSG code in "EPSG:27700", in a URN or an address, or at the end of well-known text. */
function codeIn(text: string): string | undefined {
  if (isWellKnownText(text)) return OWN_CODE.exec(text)?.[1];
  if (/(CRS:?8[34]h?|^WGS[ _]?84|\b4326)$/i.test(text)) return "4326";
  const code = CODE.exec(text)?.[1];
  return code && WEB_MERCATOR_CODES.includes(code) ? "3857" : code;
}

/** What messages and results call the system that `text` stands for. */
export function nameOfSystem(text: string): string {
  const short = text.trim().slice(0, LONGEST_DEFINITION);
  const code = codeIn(short);
  return code
    ? `${+code < LEAST_ESRI_CODE ? "EPSG" : "ESRI"}:${code}`
    : printable((nameAfter("[A-Z_]{5,12}", short) ?? short).slice(0, LONGEST_NAME));
}

/** The system that an EPSG code, well-known text or a PROJ string stands for. `refusal` words the error. */
export async function systemOf(given: string, refusal: (cause: string) => string): Promise<System> {
  const text = given.trim().slice(0, LONGEST_DEFINITION);
  const code = codeIn(text);
  if (code === "4326") return WGS84;
  const refuse = (cause: string): InputError =>
    new InputError(refusal(`${quote(nameOfSystem(text), LONGEST_NAME)} ${cause}`));
  const { default: proj4 } = await loadPackage("proj4");
  await loadPackage("epsg-index");
  const statePlane = code === undefined ? undefined : statePlaneOf(code);
  const entry = code === undefined ? undefined : statePlane?.entry ?? entryOf(code);
  if (entry && !HORIZONTAL.test(entry.kind)) throw refuse("is no system of places on the ground");
  const definition = entry?.proj4
    ? fromList(entry)
    : isWellKnownText(text)
    ? fromWellKnownText(text)
    : /^\+.*\bproj=/.test(`${text} `) && withoutGrids(text);
  if (!definition) throw refuse("is no coordinate system that we know");
  let parsed: Parsed;
  try {
    parsed = new proj4.Proj(definition) as Parsed;
  } catch {
    throw refuse("is a coordinate system that we cannot convert");
  }
  const { projName = "", a, sphere, from_greenwich: meridian, datum_params: shift, to_meter: metres = 1, UNIT } =
    parsed;
  if (projName === "identity" || projName === "geocent") throw refuse("is no system of places on the ground");
  if (DISPUTED.test(projName) && !sphere) throw refuse("has a projection that programs do not agree on");
  const unit = UNIT?.convert ? Number((UNIT.convert * DEGREES).toPrecision(9)) : 1;
  const isInGrads = entry?.unit === "grad" || entry?.wkt?.includes('UNIT["grad"');
  const degreesPerUnit = projName !== "longlat" ? undefined : isInGrads ? DEGREES_PER_GRAD : unit;
  const isShifted = shift?.some((parameter) => Number(parameter) !== 0) ?? false;
  return {
    name: nameOfSystem(statePlane?.code ?? text),
    definition,
    degreesPerUnit,
    metresPerUnit: degreesPerUnit ? undefined : metres,
    isPlain: degreesPerUnit === 1 && !isShifted && !meridian && a === MODERN_RADIUS,
    isRough: !shift && a !== MODERN_RADIUS,
    area: entry?.bbox ?? undefined,
  };
}

/** Whether a place lies in or near the area that a system is meant for, which may span the 180th meridian. */
export function isNear({ area }: System, { latitude, longitude }: LatLon): boolean {
  if (!area) return true;
  const [north, west, south, east] = area;
  const margin = AREA_MARGIN / Math.cos(latitude / DEGREES);
  const width = east - west + (east < west ? 360 : 0);
  return latitude <= north + AREA_MARGIN && latitude >= south - AREA_MARGIN &&
    ((longitude - west + margin) % 360 + 360) % 360 <= width + 2 * margin;
}

/** What proj4 finds in a definition, though its types do not say so. */
interface Parsed {
  readonly projName?: string;
  readonly a?: number;
  readonly sphere?: boolean;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
  readonly datum_params?: readonly unknown[];
  /** Of well-known text: the metres or the radians in its unit. */
  readonly UNIT?: { readonly convert?: number };
}
