/** Reads the part of a terrain that some sites need. */

import { InputError } from "../../model/errors.ts";
import type { Point } from "../../model/point.ts";
import { type Cell, groundAt, isOnGrid, type Relief } from "../../model/terrain.ts";
import { count, grouped, quote, series, shareFigure } from "../../model/wording.ts";
import { type Box, boxOf, gapTo } from "../table/box.ts";
import type { Sites } from "../table/options.ts";
import { extentOf, mosaicOf, overlapOf } from "./mosaic.ts";
import { openRasters } from "./open.ts";
import { placingOf, type TerrainReading } from "./placing.ts";
import { MOST_CELLS, type RasterFile, type Window } from "./raster.ts";
import { extendToRim, fillVoids, WIDEST_VOID } from "./voids.ts";

/** Without a range, hubs are sought up to so many kilometres about the sites, or as far as that many cells allow. */
const FARTHEST = 50;
const USUAL_CELLS = 16_000_000;
/** About candidates, this share of the span is read for the pictures. */
const SURROUNDINGS = 0.15;
/** The points along each side of a box that show where it lies in another system. */
const BOX_POINTS = 16;
const MOST_NAMED = 5;
/** A smaller share of large voids goes unmentioned. */
const NOTABLE_VOIDS = 0.001;

/** @throws {InputError} If a file cannot be read, or a site or an existing hub has no ground. */
export async function readRelief(files: readonly RasterFile[], sites: Sites, reading: TerrainReading): Promise<Relief> {
  const { rasters, kilometres, toSystem, toMap } = await placingOf(await openRasters(files), sites, reading);
  const [base] = rasters;
  const onBase = (point: Point): Cell => {
    const { x, y } = toSystem(point);
    return { column: (x - base.x) / base.across, row: (y - base.y) / base.down };
  };
  const extents = rasters.map((raster) => extentOf(raster, base));
  const whole = windowAround(
    extents.flatMap(({ left, top, width, height }) => [
      { column: left, row: top },
      { column: left + width - 1, row: top + height - 1 },
    ]),
    1,
  );
  const cells = standingOn(sites).map(onBase);
  const isOnWhole = ({ column, row }: Cell): boolean =>
    isOnGrid(whole, { column: column - whole.left, row: row - whole.top });
  refuseAny(sites, cells.map((cell) => !isOnWhole(cell)), "off the terrain", "Add the tiles that are missing");

  // A void must be filled alike wherever the window ends.
  const windowFor = (box: Box, margin: number): Window =>
    overlapOf(whole, windowAround(outlineOf(box, margin).map(onBase).concat(cells), WIDEST_VOID + 2));
  const window = neededWindow(sites, kilometres, windowFor);
  if (window.width * window.height > MOST_CELLS) {
    const size = `${grouped(window.width)} by ${count(window.height, "cell")} of it, but the limit is ${
      count(MOST_CELLS, "cell")
    }`;
    throw new InputError(`Cannot use the terrain: the sites and their range take ${size}. Resample it to larger cells`);
  }
  const grid = await mosaicOf(rasters, window);
  fillVoids(grid);
  extendToRim(grid);
  const inWindow = ({ column, row }: Cell): Cell => ({ column: column - window.left, row: row - window.top });
  const voids = cells.map((cell) => Number.isNaN(groundAt(grid, inWindow(cell))));
  refuseAny(
    sites,
    voids,
    "in a large void of the terrain, or between its tiles",
    "Fill the void, or take another survey",
  );
  const unknown = grid.heights.reduce((sum, height) => sum + +(height !== height), 0) / grid.heights.length;
  if (unknown >= NOTABLE_VOIDS) {
    reading.onNotice(
      `The terrain has no heights for ${shareFigure(unknown)} of the ground about the sites. No link crosses that`,
    );
  }
  return {
    ...grid,
    kilometres,
    cellAt: (point) => inWindow(onBase(point)),
    pointAt: ({ column, row }) =>
      toMap({ x: base.x + (window.left + column) * base.across, y: base.y + (window.top + row) * base.down }),
  };
}

/** The sites, and then the existing hubs. */
function standingOn({ x, y, existing = [] }: Sites): Point[] {
  return Array.from(x, (own, site) => ({ x: own, y: y[site] })).concat(existing);
}

/** Throws if any of `standingOn` is at fault. */
function refuseAny(
  { x, names, existing = [] }: Sites,
  faults: readonly boolean[],
  where: string,
  advice: string,
): void {
  const found = [...faults.keys()].filter((at) => faults[at]);
  if (found.length === 0) return;
  const named = found.slice(0, MOST_NAMED).map((at) => {
    const [noun, index, name] = at < x.length
      ? ["site", at, names?.[at]]
      : ["existing hub", at - x.length, existing[at - x.length].name];
    return `${noun} ${index + 1}${name ? ` (${quote(name)})` : ""}`;
  });
  const who = `${series(named, MOST_NAMED, found.length)} ${found.length === 1 ? "lies" : "lie"}`;
  const isAll = found.length === faults.length && found.length > 1;
  throw new InputError(
    `Cannot use the terrain: ${who} ${where}. ${isAll ? "Is it for another area, or in another system?" : advice}`,
  );
}

function neededWindow(sites: Sites, kilometres: number, windowFor: (box: Box, margin: number) => Window): Window {
  const { maxRadius, candidates, areCandidatesPartial } = sites;
  const own = boxOf(sites);
  const near = candidates?.filter((place) => gapTo(own, place) <= (place.maxRadius ?? maxRadius ?? Infinity)) ?? [];
  const box = boxOf({
    x: [own.left, own.right, ...near.map(({ x }) => x)],
    y: [own.bottom, own.top, ...near.map(({ y }) => y)],
  });
  if (!candidates && maxRadius !== undefined) return windowFor(box, maxRadius);
  let margin = candidates && !areCandidatesPartial ? SURROUNDINGS * box.size : maxRadius ?? FARTHEST / kilometres;
  const cellsIn = ({ width, height }: Window): number => width * height;
  while (margin > box.size / 100 && cellsIn(windowFor(box, margin)) > USUAL_CELLS) margin /= 2;
  return windowFor(box, margin);
}

function outlineOf({ left, right, bottom, top }: Box, margin: number): Point[] {
  const between = (from: number, to: number, point: number): number =>
    from - margin + (to - from + 2 * margin) * point / BOX_POINTS;
  return Array.from({ length: (BOX_POINTS + 1) ** 2 }, (_, point) => ({
    x: between(left, right, point % (BOX_POINTS + 1)),
    y: between(bottom, top, Math.floor(point / (BOX_POINTS + 1))),
  }));
}

/** With so many cells more on each side. */
function windowAround(all: readonly Cell[], more: number): Window {
  const cells = all.filter(({ column, row }) => Number.isFinite(column + row));
  const box = boxOf({ x: cells.map(({ column }) => column), y: cells.map(({ row }) => row) });
  const [left, top] = [Math.floor(box.left) - more, Math.floor(box.bottom) - more];
  return { left, top, width: Math.ceil(box.right) + more + 1 - left, height: Math.ceil(box.top) + more + 1 - top };
}
