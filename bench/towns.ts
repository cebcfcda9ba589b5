/** Homes and masts in a country of towns, 700 by 600 km. */

import { Random } from "../solver/run/random.ts";

const [WIDTH, HEIGHT] = [700, 600];
const TOWNS = 300;
/** The shares of the homes and of the masts that lie anywhere, and not in a town. */
const RURAL_HOMES = 0.1;
const RURAL_MASTS = 0.6;

export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Home extends Spot {
  readonly demand: number;
}

/** Its terms count only where a question names their columns. */
export interface Mast extends Spot {
  readonly price: number;
  readonly range: number;
  readonly capacity: number;
}

export interface Country {
  readonly homes: readonly Home[];
  readonly masts: readonly Mast[];
  readonly total: number;
}

/** The n-th town has about 1 / n of the first one's homes. A mast carries from 1, 2 or 4 `shares` of all demand. */
export function countryOf(size: number, mastCount: number, share: number, range: number, seed: number): Country {
  const random = new Random(seed);
  const anywhere = (): Spot => ({ x: WIDTH * random.unit(), y: HEIGHT * random.unit() });
  const towns = Array.from({ length: TOWNS }, (_, rank) => ({ ...anywhere(), spread: 2 + 13 / Math.sqrt(rank + 1) }));
  function settled(rural: number): Spot {
    const { x, y, spread } = towns[Math.floor((TOWNS + 1) ** random.unit()) - 1];
    const spot = random.chance(rural)
      ? anywhere()
      : { x: x + spread * random.normal(), y: y + spread * random.normal() };
    return { x: Number(spot.x.toFixed(3)), y: Number(spot.y.toFixed(3)) };
  }
  const homes = Array.from({ length: size }, () => ({
    ...settled(RURAL_HOMES),
    demand: Math.min(500, 1 + Math.floor(Math.exp(2 + random.normal()))),
  }));
  const total = homes.reduce((sum, { demand }) => sum + demand, 0);
  const masts = Array.from({ length: mastCount }, () => ({
    ...settled(RURAL_MASTS),
    price: 500 + random.below(1501),
    range: Math.round(range * random.between(0.8, 1.6)),
    capacity: Math.ceil(share * total) << random.below(3),
  }));
  return { homes, masts, total };
}

export function csvOf(rows: readonly object[]): string {
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(",")).join("\n");
}

/** The same rows about the equator, where a degree is 111.2 km either way. */
export function onEarth(rows: readonly Spot[]): object[] {
  const degrees = (km: number): number => Number((km / 111.195).toFixed(6));
  return rows.map(({ x, y, ...rest }) => ({ latitude: degrees(y - HEIGHT / 2), longitude: degrees(x), ...rest }));
}

/** The straight lines up to a length, as the rows of a long matrix. */
export function* linksOf({ homes, masts }: Country, longest: number): Generator<string> {
  yield "from_id,to_id,km\n";
  for (const [home, { x, y }] of homes.entries()) {
    let rows = "";
    for (let mast = 0; mast < masts.length; mast++) {
      const length2 = (masts[mast].x - x) ** 2 + (masts[mast].y - y) ** 2;
      if (length2 <= longest ** 2) rows += `H${home},M${mast},${Math.sqrt(length2).toFixed(3)}\n`;
    }
    yield rows;
  }
}
