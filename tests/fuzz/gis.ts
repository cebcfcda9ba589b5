import { FILE_WRITERS, shapefileParts } from "../../bench/files.ts";
import { pack } from "../../formats/text/zip.ts";
import type { Random } from "../../solver/run/random.ts";
import { mutate } from "./mutate.ts";

const SITES = [
  { name: "Mill & Ford", lat: 46.5, lon: 7.1, demand: 40 },
  { name: "Süd", lat: -46.6, lon: 179.2, demand: 2.5 },
  { name: "C", lat: 47, lon: 8, demand: 1 },
];
const GRID =
  'PROJCS["Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],' +
  'PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]';
const AREA = "<kml><Placemark><MultiGeometry><Polygon><outerBoundaryIs><LinearRing><coordinates>1,2 3,2 3,4 1,2" +
  "</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></kml>";
const FILES = [...await Array.fromAsync(Object.values(FILE_WRITERS), (write) => write(SITES)), AREA];

/** A copy with a few bytes changed, most of them where there is more than padding, and perhaps cut short. */
export function mutateBytes(given: Uint8Array, random: Random): Uint8Array {
  const bytes = given.slice();
  for (let edits = 1 + random.below(3); edits > 0;) {
    const at = random.below(bytes.length);
    if (bytes[at] === 0 && random.chance(0.8)) continue;
    bytes[at] = [0, 255, bytes[at] + 1, random.below(32), random.below(256)][random.below(5)];
    edits--;
  }
  return random.chance(0.05) ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}

/** A file of any format with changes. Those to a shapefile are made before it is packed, past the checksums. */
export async function mutateGisFile(random: Random): Promise<Uint8Array> {
  const changed = (file: string | Uint8Array) =>
    typeof file === "string" ? mutate(file, random) : mutateBytes(file, random);
  if (random.chance(0.7)) return changed(FILES[random.below(FILES.length)]);
  const parts = Object.entries({ ...shapefileParts(SITES), ...random.chance(0.5) && { prj: GRID } });
  const target = random.below(parts.length);
  return await pack(parts.map(([part, file], index) => [`a.${part}`, [index === target ? changed(file) : file]]));
}
