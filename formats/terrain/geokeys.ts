/** The coordinate system of a GeoTIFF, from its keys. */

export type GeoKeys = Readonly<Record<string, unknown>>;

const USER_DEFINED = 32767;
const GEOGRAPHIC = 2;
/** The projections that are the zones of UTM follow these, in the north and in the south. */
const UTM_NORTH = 16_000;
const UTM_SOUTH = 16_100;
/** The code of a datum is this much above that of the geographic system on it. */
const DATUM_OFFSET = 2000;
/** The metres in each unit of length, by its EPSG code. */
export const METRES: Readonly<Record<number, number>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };
/** PROJ's names for the projections that a file may spell out. */
const PROJECTIONS: Readonly<Record<number, string>> = {
  1: "tmerc",
  7: "merc",
  8: "lcc",
  9: "lcc",
  10: "laea",
  11: "aea",
  12: "aeqd",
  16: "sterea",
  18: "cass",
  24: "sinu",
};
/** Each parameter of PROJ, and the keys that may hold it, without their "Proj" and their "GeoKey". */
const PARAMETERS = {
  lat_0: ["NatOriginLat", "FalseOriginLat", "CenterLat"],
  lon_0: ["NatOriginLong", "FalseOriginLong", "CenterLong"],
  lat_1: ["StdParallel1", "NatOriginLat"],
  lat_2: ["StdParallel2"],
  lat_ts: ["StdParallel1"],
  k_0: ["ScaleAtNatOrigin", "ScaleAtCenter"],
  x_0: ["FalseEasting", "FalseOriginEasting"],
  y_0: ["FalseNorthing", "FalseOriginNorthing"],
};

/** `definitionOf` gives the PROJ string of a geographic system, by its EPSG code. */
export async function systemIn(
  keys: GeoKeys,
  definitionOf: (code: number) => Promise<string>,
): Promise<string | undefined> {
  const numberOf = (name: string): number | undefined => {
    const value = keys[`${name}GeoKey`];
    return typeof value === "number" && value !== USER_DEFINED ? value : undefined;
  };
  const isGeographic = numberOf("GTModelType") === GEOGRAPHIC;
  const code = numberOf(isGeographic ? "GeographicType" : "ProjectedCSType");
  if (code) return `EPSG:${code}`;
  const citations = ["PCS", "GT", "Geog"].map((name) => keys[`${name}CitationGeoKey`]).join("\n");
  const wellKnown = /ESRI PE String = (.*\])/.exec(citations)?.[1];
  if (wellKnown) return wellKnown;

  const datum = numberOf("GeographicType") ?? (numberOf("GeogGeodeticDatum") ?? NaN) - DATUM_OFFSET;
  const [radius, flattening] = [numberOf("GeogSemiMajorAxis"), numberOf("GeogInvFlattening")];
  const shift = keys.GeogTOWGS84GeoKey ? ` +towgs84=${Array.from(keys.GeogTOWGS84GeoKey as number[]).join()}` : "";
  const shape = flattening ? `+rf=${flattening}` : `+b=${numberOf("GeogSemiMinorAxis") ?? radius}`;
  const earth = datum ? await definitionOf(datum) : radius && `+proj=longlat +a=${radius} ${shape}${shift}`;
  if (!earth || isGeographic) return earth || undefined;
  const metres = METRES[numberOf("ProjLinearUnits") ?? 0] ?? numberOf("ProjLinearUnitSize") ?? 1;
  const zone = numberOf("Projection") ?? 0;
  const name = PROJECTIONS[numberOf("ProjCoordTrans") ?? 0];
  const parameters = Object.entries(PARAMETERS).flatMap(([parameter, names]) => {
    const value = names.map((name) => numberOf(`Proj${name}`)).find((value) => value !== undefined);
    return value === undefined ? [] : `+${parameter}=${/^[xy]/.test(parameter) ? metres * value : value}`;
  });
  const projection = zone > UTM_NORTH && zone <= UTM_SOUTH + 60 && zone % 100 <= 60
    ? `utm +zone=${zone % 100}${zone > UTM_SOUTH ? " +south" : ""}`
    : name && [name, ...parameters].join(" ");
  return projection && `${earth.replace("longlat", projection)} +to_meter=${metres}`;
}
