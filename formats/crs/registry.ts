/** What the EPSG list and proj4 know of datums. Both must be loaded. */

import { type EpsgEntry, loadedPackage } from "../../model/packages.ts";

/** Words that one program's name for a datum has, and another's has not. */
const OPTIONAL = /^(gcs|d)_|datum|(?<=\D)(19|20)(?=\d\d)|[^a-z\d]/g;

/** The datums that Esri's software knows by quite other names than the list. */
const ESRI_NAMES = {
  Australian_1966: "4202",
  Australian_1984: "4203",
  Belge_1972: "4313",
  Bogota: "4218",
  Corrego_Alegre: "4225",
  Hu_Tzu_Shan: "4236",
  Israel: "4141",
  Kertau: "4245",
  Provisional_S_American_1956: "4248",
  Pulkovo_1942_Adj_1958: "4179",
  Pulkovo_1942_Adj_1983: "4178",
};

const [FIRST_STATE_PLANE, LAST_STATE_PLANE] = [102_629, 102_758];

/** proj4 has a shift for this datum that is 1 km from the list's. */
const MIDWAY = "4727";

let geographic: Map<string, string> | undefined;

export function entryOf(code: string): EpsgEntry | undefined {
  return loadedPackage("epsg-index").default[code];
}

/** Esri's codes for the state planes of the USA, in feet, follow the order of the list's codes for them in metres. */
export function statePlaneOf(code: string): { code?: string; entry: EpsgEntry } | undefined {
  const [, hundred, zone] = /^102([67])(\d\d)$/.exec(code) ?? [];
  const metric = entryOf((hundred === "6" ? "269" : "321") + zone);
  if (!metric?.proj4 || +code < FIRST_STATE_PLANE || +code > LAST_STATE_PLANE) return undefined;
  const twin = Object.entries(loadedPackage("epsg-index").default).find(([, { name }]) =>
    name === `${metric.name} (ftUS)`
  );
  return {
    code: twin?.[0],
    entry: twin?.[1] ?? { ...metric, proj4: metric.proj4.replace("+units=m", "+units=us-ft") },
  };
}

/** The first quoted name after a keyword of well-known text. */
export function nameAfter(keyword: string, wkt: string): string | undefined {
  return new RegExp(`\\b(?:${keyword})\\s*\\[\\s*"([^"]*)"`, "i").exec(wkt)?.[1];
}

function keyOf(name: string): string {
  return name.toLowerCase().replace(OPTIONAL, "");
}

/** The code of the geographic system with this name, or on the datum with it. */
function geographicNamed(name: string): string | undefined {
  if (!geographic) {
    const entries = Object.entries(loadedPackage("epsg-index").default).filter(([, { kind }]) =>
      kind === "CRS-GEOGCRS"
    );
    geographic = new Map([
      ...entries.map(([code, { wkt }]) => [keyOf(nameAfter("DATUM", wkt ?? "") ?? code), code] as const).reverse(),
      ...entries.map(([code, { name }]) => [keyOf(name), code] as const),
      ...Object.entries(ESRI_NAMES).map(([name, code]) => [keyOf(name), code] as const),
    ]);
  }
  return geographic.get(keyOf(name));
}

/** The shift to WGS 84 in a PROJ string. */
export function shiftIn(definition: string | null | undefined): string | undefined {
  return /\+towgs84=(\S+)/.exec(definition ?? "")?.[1];
}

/** The three or seven parameters that shift a datum to WGS 84, by any of its names. */
export function shiftFor(...names: (string | undefined)[]): string | undefined {
  const code = names.map((name) => name && geographicNamed(name)).find(Boolean);
  if (!code) return undefined;
  const { datum_params: parameters } = new (loadedPackage("proj4").default.Proj)(
    `+proj=longlat +datum=EPSG_${code}`,
  ) as { datum_params?: unknown[] };
  const listed = shiftIn(entryOf(code)!.proj4);
  return code === MIDWAY ? listed : parameters?.join() ?? listed;
}
