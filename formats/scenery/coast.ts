/** Where the sea is, by Natural Earth's countries at 1:10 million. */

import type { Sea } from "../../model/closed.ts";
import { type LatLon, Projection } from "../../model/globe.ts";
import { Outlines } from "../../model/outlines.ts";
import { loadPackage, type Topology } from "../../model/packages.ts";

/** The coast is drawn no better than this many kilometres, so a hub that is as near to it may well be on land. */
const SHORE = 1.5;
const BEARINGS = 12;
const AROUND = Array.from({ length: BEARINGS }, (_, bearing) => 2 * Math.PI * bearing / BEARINGS)
  .map((angle) => ({ x: SHORE * Math.cos(angle), y: SHORE * Math.sin(angle) }));

let loaded: Promise<Coast> | undefined;

export function loadCoast(): Promise<Coast> {
  return loaded ??= loadPackage("world-atlas").then(({ default: topology }) => new Coast(topology));
}

export class Coast {
  readonly #topology: Topology;
  #outlines?: Outlines;

  constructor(topology: Topology) {
    this.#topology = topology;
  }

  /** On the map about `origin`. */
  seaAbout(origin: LatLon): Sea {
    const map = new Projection(origin);
    const covers: Sea["covers"] = (point) => !this.#isLand(map.toSphere(point));
    return {
      covers,
      isOffshore: (point) => {
        const nearby = covers(point) && new Projection(map.toSphere(point));
        return nearby && !AROUND.some((offset) => this.#isLand(nearby.toSphere(offset)));
      },
    };
  }

  /** The North Pole is at sea, so the way there from the land crosses the coast an odd number of times. */
  #isLand({ latitude, longitude }: LatLon): boolean {
    return (this.#outlines ??= new Outlines(shoresIn(this.#topology))).windingAt(longitude, latitude) % 2 !== 0;
  }
}

/** The sides of the arcs that only one country has. One that crosses the 180th meridian is there at both ends. */
function shoresIn({ objects, arcs, transform: { scale, translate } }: Topology): Float64Array {
  const isShore = new Uint8Array(arcs.length);
  for (const { arcs: own = [] } of objects.countries.geometries) {
    for (const arc of own.flat(2) as number[]) isShore[arc < 0 ? ~arc : arc] ^= 1;
  }
  // Room that is never written takes no memory.
  const sides = new Float64Array(8 * arcs.reduce((sum, { length }) => sum + length, 0));
  let size = 0;
  function add(fromX: number, fromY: number, toX: number, toY: number): void {
    sides[size++] = fromX;
    sides[size++] = fromY;
    sides[size++] = toX;
    sides[size++] = toY;
  }
  for (const corners of arcs.filter((_, arc) => isShore[arc])) {
    let [column, row] = corners[0];
    for (let corner = 1; corner < corners.length; corner++) {
      const fromX = translate[0] + scale[0] * column;
      const fromY = translate[1] + scale[1] * row;
      const toX = translate[0] + scale[0] * (column += corners[corner][0]);
      const toY = translate[1] + scale[1] * (row += corners[corner][1]);
      const turn = 360 * Math.round((toX - fromX) / 360);
      add(fromX, fromY, toX - turn, toY);
      if (turn !== 0) add(fromX + turn, fromY, toX, toY);
    }
  }
  return sides.subarray(0, size);
}
