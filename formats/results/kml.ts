import { Projection } from "../../model/globe.ts";
import { plain } from "../../model/numeral.ts";
import type { HubFigures, Result } from "../../model/result.ts";
import type { Exhibit } from "../exhibit.ts";
import { colourHubs } from "../picture/colours.ts";
import { escape, GREY_INK } from "../picture/text.ts";
import { encodePieces } from "../text/source.ts";
import { type Position, rounded } from "./coverage.ts";
import { marginsIn } from "./margins.ts";
import { systemKeys } from "./positions.ts";
import { reachOf } from "./reach.ts";

const OPAQUE = "ff";
const FAINT = "30";
const TINTED = "70";
/** The folders of the hubs' reach, each with its word for one hub's, and that one's `kind`. */
const RANGES = ["Ranges", "Range", "coverage"];
const COVERAGE = ["Coverage", "Coverage", "coverage"];
const LINKS = ["Links", "Links", "links"];
/** A balloon is HTML, so it shows only figures, and never a user's text. */
const HUB_BALLOON = "Hub $[hub]: $[sensors] sites, with a load of $[load] and a radius of $[radius]";
const SITE_BALLOON = "Demand $[demand], served by hub $[hub]";

/**
 * Writes a result as KML, for Google Earth, with folders of hubs, ranges or links, sites and unserved sites.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { readTable, writeKml } from "@relay-layout/relay-layout/formats";
 * import { judge } from "@relay-layout/relay-layout/judge";
 *
 * const sites = await readTable("name,lat,lon\nMill,47,8\nFord,47,9\n");
 * const instance = { ...sites, maxHubs: 1, fixedCost: 1, radiusCost: 1, loadCost: 1 };
 * const layout = { hubs: [{ x: 0, y: 0 }], assignment: [1, 1] };
 * const verdict = judge(instance, layout);
 * assert.ok(verdict.feasible);
 * assert.deepEqual((await readTable(writeKml({ instance, layout, verdict }))).names, ["Mill", "Ford"]);
 * ```
 *
 * @throws {TypeError} If the sites are not on the Earth.
 */
export function writeKml(result: Result): string {
  return [...piecesOf(result)].join("");
}

/** The same as bytes, which may be more than a string can hold. */
export function encodeKml(result: Exhibit): Uint8Array {
  return encodePieces(piecesOf(result));
}

function* piecesOf(exhibit: Exhibit): Generator<string> {
  const { instance, layout: { assignment }, verdict: { hubs }, reasonFor } = exhibit;
  const { x, y, demand, origin, names, ids, links, terrain } = instance;
  if (!origin) throw new TypeError("Cannot write KML: the sites have no latitude and longitude");
  const map = new Projection(origin);
  const inSystem = systemKeys(instance);
  const colours = colourHubs(hubs, exhibit.colours).map((colour) => colour.slice(1));
  const pointAt = (point: { x: number; y: number }): string => {
    const { latitude, longitude } = map.toSphere(point);
    return `<Point>${coordinates([[longitude, latitude]])}</Point>`;
  };
  const figuresOf = (hub: HubFigures, index: number): object => (
    { hub: index + 1, ...hub, ...inSystem(hub), x: undefined, y: undefined, name: undefined }
  );

  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">\n<Document>\n';
  for (const colour of new Set(colours)) {
    yield style(`hub-${colour}`, colour, 1.2, HUB_BALLOON + (links ? "" : " km")) +
      style(`site-${colour}`, colour, 0.5, SITE_BALLOON);
    if (terrain) yield style(`ground-${colour}`, colour, 0, `${HUB_BALLOON} km`, true);
  }
  yield style("unserved", GREY_INK.slice(1), 0.7, "Demand $[demand], not served");
  yield "<Folder><name>Hubs</name>\n";
  for (const [index, hub] of hubs.entries()) {
    const data = { kind: "hub", ...figuresOf(hub, index) };
    yield placemark(hub.name ?? `Hub ${index + 1}`, `hub-${colours[index]}`, data, pointAt(hub));
  }
  const [reach, margins] = [reachOf(exhibit, map), marginsIn(exhibit)];
  for (const [folder, noun, kind] of terrain ? [COVERAGE, LINKS] : [links ? LINKS : RANGES]) {
    yield `</Folder>\n<Folder><name>${folder}</name>\n`;
    for (const [index, { areas, lines }] of reach.entries()) {
      const shapes = kind === "links" ? lines.map(lineString) : areas.map(polygon);
      if (shapes.length === 0) continue;
      const geometry = shapes.length === 1 ? shapes[0] : `<MultiGeometry>${shapes.join("")}</MultiGeometry>`;
      const look = `${terrain && kind === "coverage" ? "ground" : "hub"}-${colours[index]}`;
      yield placemark(`${noun} of hub ${index + 1}`, look, { kind, ...figuresOf(hubs[index], index) }, geometry);
    }
  }
  for (const isServed of [true, false]) {
    yield `</Folder>\n<Folder><name>${isServed ? "Sites" : "Unserved sites"}</name>\n`;
    for (let site = 0; site < assignment.length; site++) {
      const hub = assignment[site];
      if (hub > 0 !== isServed) continue;
      const data = {
        kind: "site",
        id: ids?.[site],
        demand: demand[site],
        hub,
        reason: isServed ? undefined : reasonFor?.(site),
        ...margins && { [margins.key]: margins.of(site) },
      };
      const look = isServed ? `site-${colours[hub - 1]}` : "unserved";
      yield placemark(names?.[site] ?? String(site + 1), look, data, pointAt({ x: x[site], y: y[site] }));
    }
  }
  yield "</Folder>\n</Document>\n</kml>\n";
}

/** KML writes a colour as opacity, blue, green and red. Only the large marks have their names beside them. */
function style(id: string, colour: string, scale: number, balloon: string, isGround = false): string {
  const reversed = colour.match(/../g)!.reverse().join("");
  return `<Style id="${id}"><IconStyle><color>${OPAQUE}${reversed}</color><scale>${scale}</scale></IconStyle>` +
    `<LabelStyle><scale>${scale > 1 ? 1 : 0}</scale></LabelStyle>` +
    `<LineStyle><color>${OPAQUE}${reversed}</color><width>2</width></LineStyle>` +
    `<PolyStyle><color>${isGround ? TINTED : FAINT}${reversed}</color>${
      isGround ? "<outline>0</outline>" : ""
    }</PolyStyle>` +
    `<BalloonStyle><text>${balloon}</text></BalloonStyle></Style>\n`;
}

function placemark(name: string, look: string, data: object, geometry: string): string {
  const fields = Object.entries(data).filter(([, value]) => value !== undefined).map(([key, value]) =>
    `<Data name="${key}"><value>${typeof value === "string" ? escape(value, Infinity) : value}</value></Data>`
  );
  return `<Placemark><name>${escape(name, Infinity)}</name><styleUrl>#${look}</styleUrl>` +
    `<ExtendedData>${fields.join("")}</ExtendedData>${geometry}</Placemark>\n`;
}

function lineString(line: readonly Position[]): string {
  return `<LineString><tessellate>1</tessellate>${coordinates(line)}</LineString>`;
}

function polygon(rings: readonly Position[][]): string {
  const boundaries = rings.map((ring, index) => {
    const side = index === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
    return `<${side}><LinearRing>${coordinates(ring)}</LinearRing></${side}>`;
  });
  return `<Polygon><tessellate>1</tessellate>${boundaries.join("")}</Polygon>`;
}

function coordinates(positions: readonly Position[]): string {
  return `<coordinates>${positions.map((position) => rounded(position).map(plain).join()).join(" ")}</coordinates>`;
}
