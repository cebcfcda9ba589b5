/** Files that we do not read, by how they begin. */

const CONVERT = "Save it as GeoPackage, GeoJSON or CSV";
const NO_SITES = "which lists no sites";

/** Each byte is a character here. */
const BINARY: readonly (readonly [RegExp, string])[] = [
  [/^PAR1/, `a Parquet file. ${CONVERT}`],
  [/^(ARROW1|FEA1)/, `an Arrow file. ${CONVERT}`],
  [/^fgb.fgb/s, `a FlatGeobuf file. ${CONVERT}`],
  [/^.{4,8}OSMHeader/s, `an extract of OpenStreetMap. ${CONVERT}`],
  [/^(AC10\d\d|AutoCAD Binary)/, `a CAD drawing. ${CONVERT}`],
  [/^.{4}Standard (Jet|ACE) DB/s, `an Access database. ${CONVERT}`],
  [/^SQLite format 3/, "a database"],
  [/^(II[*+]\0|MM\0[*+]|GIF8|RIFF)/, `a picture or a raster, ${NO_SITES}`],
  [/^(\x89HDF|CDF)/, `an HDF or netCDF file. ${CONVERT}`],
  [/^LASF/, `a point cloud. ${CONVERT}`],
  [/^(7z\xbc\xaf|Rar!|BZh|\xfd7zXZ|\(\xb5\/\xfd|.{257}ustar)/s, "compressed; unpack it first"],
  [/^PK/, "an empty or a damaged archive"],
  // deno-lint-ignore no-control-regex
  [/^[\x03\x30\x83].[\x01-\x0c][\x01-\x1f]/s, "a dBase table. If it is a part of a shapefile, give the .shp"],
];
const TEXT: readonly (readonly [RegExp, string])[] = [
  [/^\s*(999\s+.*\s+)?0\s+SECTION\s/, `a DXF drawing. ${CONVERT}`],
  [/^\s*(!table\s|version\s+\d+\s+charset\s)/i, `a MapInfo table. ${CONVERT}`],
  [/^\s*ncols\s+\d+\s+nrows\s/i, `a raster, ${NO_SITES}`],
  [/^\s*(PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[/, "a coordinate system. If it is a part of a shapefile, give the .shp"],
  [
    /^\s*((```|\/\/|\/\*|#).*\n|(var|let|const) \w+ ?=)\s*(\[\s*)?\{\s*"/,
    "JSON with a comment or with code around it. Delete that",
  ],
  [/^\{\\rtf/, `a text document, ${NO_SITES}`],
  [
    /^\s*(<!--.*?-->\s*)?<(!DOCTYPE html|html|head|body|table[\s>].*<tr)/is,
    "a web page. Save its table as .xlsx or CSV",
  ],
  [/^version https:\S+git-lfs/, "a pointer of Git LFS. Download the file itself"],
];
const XML_ROOTS: Readonly<Record<string, string>> = {
  FeatureCollection: `GML. ${CONVERT}`,
  osm: `OpenStreetMap's XML. ${CONVERT}`,
  Workbook: "a workbook of Excel 2003. Save it as .xlsx or CSV",
  html: "a web page. Save its table as .xlsx or CSV",
  svg: `a picture, ${NO_SITES}`,
  qgis: "a project or a style of QGIS. Give the file of its layer",
};
const ARCHIVES: readonly (readonly [RegExp, string])[] = [
  [/^content\.xml$/, "an OpenDocument file. Save it as .xlsx or CSV"],
  [/^xl\/workbook\.bin$/, "a binary workbook. Save it as .xlsx or CSV"],
  [/^Index\/.*\.iwa$/, "a file of Apple's Numbers or Pages. Export it as .xlsx or CSV"],
  [/^(word|ppt)\/.*\.xml$/, `a text document or a presentation, ${NO_SITES}`],
  [/\.gdbtable$/, `a file geodatabase. ${CONVERT}`],
  [/^relay-layout\.json$/, "work that was saved in the page. Open it there, and download the plan or its tables"],
  [/\.qgs$/, XML_ROOTS.qgis],
];

/** Each of these says what a file is and what to do, after "it is", or nothing if it does not know. */
export function describeBinary(start: string): string | undefined {
  return BINARY.find(([pattern]) => pattern.test(start))?.[1];
}

export function describeText(start: string): string | undefined {
  return TEXT.find(([pattern]) => pattern.test(start))?.[1];
}

export function describeXml(root: string): string | undefined {
  return Object.hasOwn(XML_ROOTS, root) ? XML_ROOTS[root] : undefined;
}

export function describeArchive(names: readonly string[]): string | undefined {
  return ARCHIVES.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1];
}
