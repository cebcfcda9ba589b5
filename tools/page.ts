/** Builds the page as one file. `deno task page` writes it to dist/. */

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import type { EpsgEntry } from "../model/packages.ts";
import { deno, licencesOf, packagesOf } from "./packages.ts";

const WEB = new URL("../web/", import.meta.url);
const ENTRIES = ["main.tsx", "engine/worker.ts", "painter/worker.ts"].map((path) => fileURLToPath(new URL(path, WEB)));
const STYLES = ["base", "layout", "form", "map", "drawer", "lists", "result", "plan"];
const ATLAS = "world-atlas/countries-10m.json";
const SYSTEMS = "epsg-index/all.json";
const FONT = "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";
const MOST_BYTES = 6_000_000;

export async function buildPage(): Promise<string> {
  // One at a time: on first use each fetches into Deno's cache, where two at once can trip over each other.
  const packages = await Array.fromAsync([...ENTRIES, ATLAS, SYSTEMS, FONT], (specifier) => packagesOf(specifier));
  const [main, engine, painter] = await Array.fromAsync(ENTRIES, (entry) => bundle(entry));
  const [atlas, systems] = [packageFile(ATLAS), slimSystems()].map((data) =>
    gzipSync(data, { level: 9 }).toString("base64")
  );
  const font = `url(data:font/woff2;base64,${packageFile(FONT).toString("base64")})`;
  const style = `@font-face { font-family: Inter; font-weight: 100 900; src: ${font}; }\n` +
    STYLES.map((name) => read(`style/${name}.css`)).join("");
  const parts: Record<string, string> = {
    // Workers from blobs are held to this policy too.
    policy: [
      "default-src 'none'",
      `script-src ${hashOf(main)} 'wasm-unsafe-eval'`,
      `style-src ${hashOf(style)}`,
      "worker-src blob:",
      // A decoder of GeoTIFF fetches its WebAssembly from an address that holds it.
      "connect-src data:",
      "img-src data:",
      "font-src data:",
      "base-uri 'none'",
      "form-action 'none'",
    ].join("; "),
    style: `<style>${style}</style>`,
    scripts: Object.entries({ engine, painter, atlas, systems, licences: inert(licencesOf(packages.flat())) })
      .map(([id, text]) => `<script type="text/plain" id="${id}">${text}</script>\n`).join("") +
      `<script>${main}</script>`,
  };
  const page = read("page.html").replace(/\{(\w+)\}/g, (_, name) => parts[name]);
  const size = Buffer.byteLength(page);
  if (size >= MOST_BYTES) throw new Error(`The page has ${size} bytes, but it must stay under ${MOST_BYTES}`);
  return page;
}

/** The EPSG list with only what is read of it. Of well-known text, that is the name of a datum. */
function slimSystems(): string {
  const entries = Object.entries<EpsgEntry>(JSON.parse(packageFile(SYSTEMS).toString()));
  return JSON.stringify(Object.fromEntries(entries.map(([code, { name, kind, proj4, wkt, unit, bbox }]) => {
    const datum = /\bDATUM\s*\[\s*"[^"]*"/.exec(wkt ?? "")?.[0];
    return [code, { name, kind, proj4, wkt: datum, unit, bbox }];
  })));
}

/** A browser takes every line end for LF before it hashes, and a checkout on Windows may have CRLF. */
function read(path: string): string {
  return Deno.readTextFileSync(new URL(path, WEB)).replaceAll("\r\n", "\n");
}

function packageFile(specifier: string): Buffer {
  return Buffer.from(Deno.readFileSync(new URL(import.meta.resolve(specifier))));
}

async function bundle(entry: string): Promise<string> {
  return inert(await deno("bundle", "--quiet", "--platform=browser", "--format=iife", "--minify", entry));
}

/** Escapes what would end a script element early, or keep it open. In a script, that stands only in literals. */
function inert(text: string): string {
  return text.replace(/<(?=\/?script|!--)/gi, "\\x3c");
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

if (import.meta.main) {
  const page = await buildPage();
  const dist = new URL("../dist/", WEB);
  Deno.mkdirSync(dist, { recursive: true });
  Deno.writeTextFileSync(new URL("relay-layout.html", dist), page);
  console.log(`Wrote dist/relay-layout.html, ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
}
