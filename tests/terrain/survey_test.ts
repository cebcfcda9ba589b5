import { inMemory } from "../../formats/terrain/raster.ts";
import { readRelief } from "../../formats/terrain/read.ts";
import { pointOn } from "../../model/hills.ts";
import { Path, type Radio } from "../../model/terrain.ts";
import { type Hiring, Surveyor } from "../../terrain/crew.ts";
import { Mapper } from "../../terrain/mapper.ts";
import { Survey } from "../../terrain/survey.ts";
import { assert } from "../assert.ts";
import { DRAWS } from "../helpers.ts";
import { asciiOf, CELL, type Heights, heightsOf, hillsOf, slowClearance, type Spot, spotsOn } from "./ground.ts";

async function surveyOf(
  heights: Heights,
  spots: Spot[],
  terms: { radio?: Radio; maxRadius?: number; hiring?: Hiring } = {},
) {
  const sites = { x: spots.map(({ x }) => x), y: spots.map(({ y }) => y), demand: [], unit: "m" };
  const file = inMemory("hills.asc", new TextEncoder().encode(asciiOf(heights)));
  const relief = await readRelief([file], sites, { nameOf: String, onNotice: assert.fail });
  const { radio, maxRadius, hiring } = terms;
  return new Survey({ ...sites, maxRadius }, { relief, hubHeight: 10, siteHeight: 2, radio }, hiring);
}

async function linksOf(survey: Survey, hubs: Spot[]) {
  await survey.measure(hubs);
  return hubs.map((hub) => [...survey.servedBy(hub)!.sites]);
}

function assertMixed(links: number[][], sites: number) {
  const share = links.flat().length / links.length / sites;
  assert.ok(share > 0.02 && share < 0.9, `${share} of the pairs are links`);
}

Deno.test("the lines of sight are those of the slow twin, within any range", async () => {
  for (let seed = 1; seed <= 2 * DRAWS; seed++) {
    const heights = hillsOf(150, 90, seed);
    const [sites, hubs, maxRadius] = [
      spotsOn(heights, 150, seed),
      spotsOn(heights, 60, 100 + seed),
      seed % 2 ? undefined : 4000,
    ];
    const expected = hubs.map((hub) =>
      [...sites.keys()].filter((site) =>
        Math.hypot(sites[site].x - hub.x, sites[site].y - hub.y) <= (maxRadius ?? Infinity) &&
        slowClearance(heights, hub, sites[site]) >= 0
      )
    );
    assert.deepEqual(await linksOf(await surveyOf(heights, sites, { maxRadius }), hubs), expected);
    assert.ok(expected.flat().length > 30);
  }
});

Deno.test("with a loss budget, no short cut loses or invents a link", async () => {
  for (
    const [seed, radio] of [{ gigahertz: 0.169, maxLoss: 120 }, { gigahertz: 0.868, maxLoss: 140 }, {
      gigahertz: 5.8,
      maxLoss: 150,
    }].entries()
  ) {
    const heights = hillsOf(150, 90, seed);
    const [sites, hubs] = [spotsOn(heights, 150, seed), spotsOn(heights, 60, 100 + seed)];
    const survey = await surveyOf(heights, sites, { radio });
    const path = new Path(survey.relief);
    const expected = hubs.map((hub) =>
      [...sites.keys()].filter((site) => {
        const [{ column, row }, east, north] = [
          survey.relief.cellAt(hub),
          sites[site].x - hub.x,
          sites[site].y - hub.y,
        ];
        return path.trace(column, row, east / CELL, -north / CELL, Math.hypot(east, north) / 1000).marginFor(
          10,
          2,
          radio,
        ) >= 0;
      })
    );
    assert.deepEqual(await linksOf(survey, hubs), expected);
    assertMixed(expected, sites.length);
  }
});

Deno.test("helpers find the same links, and one that cannot start is not missed", async () => {
  const heights = hillsOf(150, 90, 3);
  const [sites, hubs] = [spotsOn(heights, 2000, 1), spotsOn(heights, 2500, 2)];
  let helped = 0;
  const hiring: Hiring = (briefing) => {
    const surveyor = new Surveyor(structuredClone(briefing));
    return [
      (task) => Promise.resolve(surveyor.do(task)).finally(() => helped++),
      () => Promise.reject(new Error("No thread")),
    ];
  };
  const [alone, together] = [await surveyOf(heights, sites), await surveyOf(heights, sites, { hiring })];
  assert.deepEqual(await linksOf(together, hubs), await linksOf(alone, hubs));
  assert.ok(helped > 1);
});

Deno.test("the coverage is where the slow twin has a line of sight, also after a hub has moved", async () => {
  const heights = hillsOf(60, 40, 5);
  const mapper = new Mapper(await surveyOf(heights, spotsOn(heights, 20, 1)));
  for (const hubs of [[{ x: 1000, y: 900 }, { x: 4000, y: 3000 }], [{ x: 2500, y: 2000 }, { x: 4000, y: 3000 }]]) {
    const coverage = mapper.coverage(hubs);
    const { columns, rows } = coverage;
    const pixels = Array.from({ length: 3000 }, (_, at) => 7919 * at % (columns * rows))
      .map((pixel) => ({ pixel, ...pointOn(coverage, pixel % columns + 0.5, Math.floor(pixel / columns) + 0.5) }))
      .filter(({ x, y }) => x > 0 && y > 0 && x < 5900 && y < 3900);
    const drawn = coverage.reached.map((own) => new Set(own)).map((own) =>
      pixels.filter(({ pixel }) => own.has(pixel))
    );
    const seen = hubs.map((hub) => pixels.filter((spot) => slowClearance(heights, hub, spot) >= 0));
    assert.deepEqual(drawn, seen);
    assert.ok(seen.every(({ length }) => length > 10));
  }
});

Deno.test("a slope that faces the north-west is bright, and the other side dark", async () => {
  const cone = heightsOf(41, 41, (column, row) => Math.round(2000 - 30 * Math.hypot(column - 20, row - 20)));
  const { light, columns, rows } = new Mapper(await surveyOf(cone, [{ x: 0, y: 0 }, { x: 4000, y: 4000 }])).shading([]);
  const at = (east: number, south: number) => light[Math.floor(south * rows) * columns + Math.floor(east * columns)];
  assert.deepEqual([at(0.3, 0.3) > 22, Math.abs(at(0.7, 0.3) - 16) <= 1, at(0.7, 0.7) < 10], [true, true, true]);
});
