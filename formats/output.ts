import type { Instance } from "../model/instance.ts";
import { loadPackage } from "../model/packages.ts";
import { writeLayout } from "./contest/layout.ts";
import type { Exhibit } from "./exhibit.ts";
import { tooLargeForWorkbook } from "./workbook/limits.ts";

export type Writer = (exhibit: Exhibit) => string | Uint8Array | Promise<Uint8Array>;

interface Kind {
  /** What the page calls it. */
  readonly title: string;
  readonly extensions: readonly string[];
  /** What writing takes for each site, in the time that it takes to sort a number into place. */
  readonly effort: number;
  readonly isBinary?: boolean;
  /** Whether the reader must keep the table's cells for it. */
  readonly givesCellsBack?: boolean;
  /** Whether it draws the coastline and any backdrops. */
  readonly hasMap?: boolean;
  /** The package that it shows the coverage of a terrain with, if it does. */
  readonly coversWith?: "d3-contour" | "fast-png";
  /** Why it can hold no result of an instance, or nothing if it can. */
  readonly misfit?: (instance: Instance) => string | undefined;
  /** A writer is loaded only when it is wanted, so that text costs the contest path nothing. */
  load(): Promise<Writer>;
}

/** A format that a result can be written in. */
export type Format = keyof typeof KINDS;

const KINDS = {
  text: {
    title: "Text",
    extensions: [".txt", ".out"],
    effort: 0,
    misfit: needsPositions("The text layout"),
    load: () => Promise.resolve(({ layout }) => writeLayout(layout)),
  },
  json: {
    title: "JSON",
    extensions: [".json"],
    effort: 10,
    load: async () => (await import("./results/json.ts")).writeJson,
  },
  csv: {
    title: "CSV",
    extensions: [".csv"],
    effort: 30,
    load: async () => (await import("./results/csv.ts")).writeCsv,
  },
  geojson: {
    title: "GeoJSON",
    extensions: [".geojson"],
    effort: 50,
    misfit: needsEarth("GeoJSON"),
    coversWith: "d3-contour",
    load: async () => (await import("./results/geojson.ts")).encodeGeoJson,
  },
  kml: {
    title: "KML",
    extensions: [".kml"],
    effort: 80,
    misfit: needsEarth("KML"),
    coversWith: "d3-contour",
    load: async () => (await import("./results/kml.ts")).encodeKml,
  },
  gpx: {
    title: "GPX",
    extensions: [".gpx"],
    effort: 1,
    misfit: needsEarth("GPX"),
    load: async () => (await import("./results/gpx.ts")).writeGpx,
  },
  svg: {
    title: "SVG",
    extensions: [".svg"],
    effort: 7,
    misfit: needsPositions("A map"),
    hasMap: true,
    coversWith: "fast-png",
    load: async () => (await import("./picture/svg.ts")).writePicture,
  },
  html: {
    title: "Report",
    extensions: [".html", ".htm"],
    effort: 12,
    hasMap: true,
    coversWith: "fast-png",
    async load() {
      await loadPackage("d3-array");
      return (await import("./report/report.ts")).writeReport;
    },
  },
  xlsx: {
    title: "XLSX",
    extensions: [".xlsx"],
    effort: 130,
    isBinary: true,
    givesCellsBack: true,
    misfit: tooLargeForWorkbook,
    async load() {
      await loadPackage("@zip.js/zip.js");
      return (await import("./workbook/write.ts")).writeWorkbook;
    },
  },
} satisfies Record<string, Kind>;

function needsPositions(title: string): NonNullable<Kind["misfit"]> {
  return ({ isUnplaced }) => isUnplaced ? `${title} needs the positions of the sites and of the places` : undefined;
}

function needsEarth(title: string): Kind["misfit"] {
  return (instance) =>
    instance.origin
      ? undefined
      : needsPositions(title)(instance) ?? `${title} needs sites with latitude and longitude, and these have x and y`;
}

/** All that the command and the page know of each format. */
export const FORMAT_TABLE: Readonly<Record<Format, Kind>> = KINDS;
export const FORMATS = Object.keys(KINDS) as readonly Format[];

/** The format that an extension such as ".svg" stands for, if any. */
export function formatOf(extension: string): Format | undefined {
  return FORMATS.find((format) => KINDS[format].extensions.includes(extension.toLowerCase()));
}

export function extensionOf(format: Format): string {
  return KINDS[format].extensions[0];
}

/** Why no result of `instance` can be written in `format`, or nothing if one can. */
export function misfit(format: Format, instance: Instance): string | undefined {
  return FORMAT_TABLE[format].misfit?.(instance);
}

export async function loadWriter(format: Format, { terrain }: Instance): Promise<Writer> {
  const { coversWith, load } = FORMAT_TABLE[format];
  if (terrain && coversWith) await loadPackage(coversWith);
  return await load();
}
