import { Projection } from "../../model/globe.ts";
import { plain } from "../../model/numeral.ts";
import { isCounted, type Result } from "../../model/result.ts";
import { count, figure } from "../../model/wording.ts";
import { escape } from "../picture/text.ts";
import { rounded } from "./coverage.ts";

/** The hubs of a result on the Earth as waypoints of GPX 1.1. On terrain, each has the height of its ground. */
export function writeGpx({ instance: { origin, terrain }, verdict: { hubs } }: Result): string {
  const map = new Projection(origin!);
  const waypoints = hubs.map((hub, index) => {
    if (!isCounted(hub)) return "";
    const place = map.toSphere(hub);
    const [longitude, latitude] = rounded([place.longitude, place.latitude]);
    const facts = [
      `Hub ${index + 1}${hub.existing ? ", existing" : ""}: ${count(hub.sensors, "site")}`,
      ...terrain ? [`antenna at ${figure(hub.height ?? terrain.hubHeight)} m`] : [],
    ];
    // GPX has no longitude of +180.
    return `<wpt lat="${plain(latitude)}" lon="${plain(longitude === 180 ? -180 : longitude)}">` +
      (hub.ground === undefined ? "" : `<ele>${hub.ground.toFixed(1)}</ele>`) +
      `<name>${escape(hub.name || `Hub ${index + 1}`, Infinity)}</name><desc>${facts.join(", ")}</desc></wpt>\n`;
  });
  return '<?xml version="1.0" encoding="UTF-8"?>\n' +
    `<gpx version="1.1" creator="relay-layout" xmlns="http://www.topografix.com/GPX/1/1">\n${
      waypoints.join("")
    }</gpx>\n`;
}
