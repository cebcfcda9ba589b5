/** The waypoints of GPX. */

import { InputError } from "../../model/errors.ts";
import type { Reading } from "../table/options.ts";
import type { Attributes, XmlHandlers } from "../text/xml.ts";
import { checkFeatureCount, type Feature, type Layer } from "./features.ts";
import { pickedLayer } from "./layers.ts";

export class Waypoints implements XmlHandlers {
  readonly #features: Feature[] = [];
  /** Those of the waypoint that is open. */
  #properties: Record<string, string> | undefined;
  #hasWays = false;
  /** The corners of the track or the route that is open. */
  #way: number[][] = [];
  readonly #reading: Reading;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  readonly open = (name: string, { lat, lon }: Attributes): void => {
    const isCorner = name === "trkpt" || name === "rtept";
    this.#hasWays ||= isCorner;
    if (isCorner && this.#reading.onGeometry) this.#way.push([Number(lon), Number(lat)]);
    if (name !== "wpt") return;
    this.#reading.onGeometry?.({ type: "Point" });
    const properties = this.#properties = Object.create(null);
    checkFeatureCount(this.#features.push({ shape: { points: [[lon, lat]] }, properties }), "GPX");
  };

  /** Any element with text is a column, in the extensions too, where a GIS puts its fields. */
  readonly close = (name: string, text: string): void => {
    if (name === "wpt") this.#properties = undefined;
    else if (name === "trkseg" || name === "rte") {
      this.#reading.onGeometry?.({ type: "LineString", coordinates: this.#way.splice(0) });
    } else if (this.#properties && text.trim() !== "") this.#properties[name] ??= text;
  };

  layer(): Layer {
    const reading = this.#reading;
    pickedLayer(["waypoints"], reading);
    if (this.#hasWays && this.#features.length === 0 && !reading.onGeometry) {
      throw new InputError("Cannot read the GPX: it has tracks or routes, but only waypoints are sites");
    }
    if (this.#hasWays) reading.onNotice("Left out the tracks and routes: only waypoints are sites");
    return { format: "GPX", noun: "waypoint", features: this.#features, isInDegrees: true, isText: true };
  }
}
