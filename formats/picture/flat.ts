/** The flat surface that a picture shows a part of: the sites' own plane, or a map of the world in kilometres. */

// @ts-types="@types/d3-geo"
import type { GeoProjection } from "d3-geo";
import { DEGREES, EARTH_RADIUS, type LatLon, Projection } from "../../model/globe.ts";
import type { Instance } from "../../model/instance.ts";
import { loadedPackage } from "../../model/packages.ts";
import type { Point } from "../../model/point.ts";
import type { HubFigures } from "../../model/result.ts";
import { ringsOf } from "../results/rings.ts";
import { meridianFor } from "./world.ts";

/** Within this many kilometres of the map's origin, a disk on the ground is a circle on the map to 0.2%. */
const ROUND_WITHIN = 700;
/** The angle between an outline's corners, and the rim of a region's map, in degrees. */
const CIRCLE_STEP = 3;
const RIM = 179.9;
/** How far a side may stray from the true outline, as a share of the radius. */
const TOLERANCE = 0.002;
/** A smaller disk is a circle anywhere, as d3 cannot tell its inside from its outside. */
const LEAST_OUTLINED = 0.1;

export class Flat {
  /** Where each site lies. */
  readonly sites: Pick<Instance, "x" | "y">;
  readonly #origin?: LatLon;
  readonly #meridian?: number;
  readonly #world?: { readonly ground: Projection; readonly map: GeoProjection };

  constructor(instance: Instance) {
    this.#origin = instance.origin;
    this.#meridian = meridianFor(instance);
    if (this.isWorld) this.#world = { ground: new Projection(instance.origin!), map: this.#upright() };
    this.sites = this.isWorld ? this.#placeAll(instance) : instance;
  }

  get isWorld(): boolean {
    return this.#meridian !== undefined;
  }

  /** Where a point of the sites' map lies. */
  place(point: Point): Point {
    if (!this.#world) return point;
    const { longitude, latitude } = this.#world.ground.toSphere(point);
    const [x, y] = this.#world.map([longitude, latitude])!;
    return { x, y };
  }

  /** The rings of a disk on the ground, or nothing if it is as good as a circle. */
  outlineOf(hub: HubFigures): Point[][] | undefined {
    const isRound = !this.isWorld && Math.hypot(hub.x, hub.y) + hub.radius < ROUND_WITHIN;
    if (!this.#origin || hub.radius < LEAST_OUTLINED || isRound) return undefined;
    const { latitude, longitude } = new Projection(this.#origin).toSphere(hub);
    const angle = Math.min(RIM, hub.radius / EARTH_RADIUS * DEGREES);
    const circle = loadedPackage("d3-geo").geoCircle().center([longitude, latitude]).radius(angle);
    const rings = ringsOf(circle.precision(CIRCLE_STEP)(), this.#upright().precision(TOLERANCE * hub.radius));
    return rings.length > 0 ? rings.map((ring) => ring.map(([x, y]) => ({ x, y }))) : undefined;
  }

  /** For sites on the Earth: the projection, still to be scaled and moved. */
  projection(): GeoProjection {
    const d3 = loadedPackage("d3-geo");
    return this.#meridian === undefined
      ? d3.geoAzimuthalEquidistant().rotate([-this.#origin!.longitude, -this.#origin!.latitude]).clipAngle(RIM)
      : d3.geoNaturalEarth1().rotate([-this.#meridian, 0]);
  }

  #placeAll(sites: Instance): Flat["sites"] {
    const [x, y] = [new Float64Array(sites.x.length), new Float64Array(sites.x.length)];
    for (let site = 0; site < x.length; site++) {
      ({ x: x[site], y: y[site] } = this.place({ x: sites.x[site], y: sites.y[site] }));
    }
    return { x, y };
  }

  #upright(): GeoProjection {
    return this.projection().scale(EARTH_RADIUS).translate([0, 0]).reflectY(true);
  }
}
