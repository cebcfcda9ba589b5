import { colourHubs } from "../../formats/picture/colours.ts";
import { type Box, type Disk, type Frame, Plane, type Spot } from "../map/plane.ts";

/** A hub and its disk, in the plane's units. */
export interface DrawnHub {
  /** Its index in the layout. */
  readonly hub: number;
  readonly spot: Spot;
  readonly radius: number;
  readonly path: string;
  readonly box: Box;
  readonly colour: string;
}

export function drawHubs(frame: Frame, disks: readonly Disk[]): DrawnHub[] {
  const plane = new Plane(frame);
  const colours = colourHubs(disks);
  return disks.map((disk, hub) => (
    { hub, spot: plane.place(disk), radius: frame.scale * disk.radius, ...plane.outline(disk), colour: colours[hub] }
  ));
}
