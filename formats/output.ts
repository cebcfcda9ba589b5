import type { Instance } from "../model/instance.ts";
import { loadPackage } from "../model/packages.ts";
import type { Result } from "../model/result.ts";
import { writeLayout } from "./contest/layout.ts";
import { tooLargeForWorkbook } from "./workbook/limits.ts";

export type Writer = (result: Result) => string | Uint8Array | Promise<Uint8Array>;

interface Kind {
  readonly extensions: readonly string[];
  /** A writer is loaded only when it is wanted, so that text costs the contest path nothing. */
  load(): Promise<Writer>;
}

const KINDS = {
  text: { extensions: [".txt", ".out"], load: () => Promise.resolve(({ layout }) => writeLayout(layout)) },
  json: { extensions: [".json"], load: async () => (await import("./results/json.ts")).writeJson },
  csv: { extensions: [".csv"], load: async () => (await import("./results/csv.ts")).writeCsv },
  geojson: { extensions: [".geojson"], load: async () => (await import("./results/geojson.ts")).encodeGeoJson },
  svg: { extensions: [".svg"], load: async () => (await import("./picture/svg.ts")).writeSvg },
  xlsx: {
    extensions: [".xlsx"],
    async load() {
      await loadPackage("@zip.js/zip.js");
      return (await import("./workbook/write.ts")).writeWorkbook;
    },
  },
} satisfies Record<string, Kind>;

/** A format that a result can be written in. */
export type Format = keyof typeof KINDS;

export const FORMATS = Object.keys(KINDS) as readonly Format[];
export const EXTENSIONS: readonly string[] = FORMATS.flatMap((format) => KINDS[format].extensions);

/** The format that an extension such as ".svg" stands for, if any. */
export function formatOf(extension: string): Format | undefined {
  return FORMATS.find((format) => KINDS[format].extensions.includes(extension.toLowerCase()));
}

export function extensionOf(format: Format): string {
  return KINDS[format].extensions[0];
}

/** Why no result of `instance` can be written in `format`, or nothing if one can. */
export function misfit(format: Format, instance: Instance): string | undefined {
  if (format === "xlsx") return tooLargeForWorkbook(instance);
  if (format !== "geojson" || instance.origin) return undefined;
  return "GeoJSON needs sites with latitude and longitude, and these have x and y";
}

export function loadWriter(format: Format): Promise<Writer> {
  return KINDS[format].load();
}
