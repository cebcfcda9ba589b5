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

  readonly open = (name: string, { lat, lon }: Attributes): void => {
    this.#hasWays ||= name === "trkpt" || name === "rtept";
    if (name !== "wpt") return;
    const properties = this.#properties = Object.create(null);
    checkFeatureCount(this.#features.push({ shape: { points: [[lon, lat]] }, properties }), "GPX");
  };

  /** Any element with text is a column, in the extensions too, where a GIS puts its fields. */
  readonly close = (name: string, text: string): void => {
    if (name === "wpt") this.#properties = undefined;
    else if (this.#properties && text.trim() !== "") this.#properties[name] ??= text;
  };

  layer(reading: Reading): Layer {
    pickedLayer(["waypoints"], reading);
    if (this.#hasWays && this.#features.length === 0) {
      throw new InputError("Cannot read the GPX: it has tracks or routes, but only waypoints are sites");
    }
    if (this.#hasWays) reading.onNotice("Left out the tracks and routes: only waypoints are sites");
    return { format: "GPX", noun: "waypoint", features: this.#features, isInDegrees: true, isText: true };
  }
}
