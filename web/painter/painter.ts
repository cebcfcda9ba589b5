import { transfer } from "comlink";
import type { Disk, Frame } from "../map/plane.ts";
import type { View } from "../map/view.ts";
import { drawHubs, type DrawnHub, paintDisks } from "./disks.ts";
import { type Colouring, paintSites, type Sites } from "./dots.ts";
import { type Country, projectLand, readCountries, type Ring, traceLand } from "./land.ts";

const BORDER_WIDTH = 0.75;

/** The colours of the land, and of a site without a hub. The sea is the map's background. */
export interface Tones {
  readonly land: string;
  readonly border: string;
  readonly site: string;
}

/** Paints the land, the sites and the disks off the page's thread, so that no count of them can hold the page up. */
export class Painter {
  #countries?: Promise<Country[]>;
  #rings: readonly Ring[] = [];
  #sites?: Sites;
  #colouring: Colouring = { colours: [] };
  #disks: readonly DrawnHub[] = [];

  setSites(sites: Sites): void {
    this.#sites = sites;
    this.#rings = [];
  }

  /** Puts land under the present sites. Pictures that are asked for meanwhile come without it. */
  async addLand(frame: Frame, packedAtlas: string): Promise<void> {
    const sites = this.#sites;
    // Not sooner: on two cores, unpacking at the start holds up the page's first frames.
    const countries = await (this.#countries ??= readCountries(packedAtlas));
    if (sites === this.#sites) this.#rings = projectLand(countries, frame);
  }

  drawHubs(frame: Frame, disks: readonly Disk[]): DrawnHub[] {
    return drawHubs(frame, disks);
  }

  setLayout(colouring: Colouring, disks: readonly DrawnHub[]): void {
    this.#disks = disks;
    this.#colouring = colouring;
  }

  /** A picture with `ratio` pixels for each of the view's. */
  paint(view: View, ratio: number, { land, border, site }: Tones): ImageBitmap {
    const canvas = new OffscreenCanvas(Math.ceil(ratio * view.width), Math.ceil(ratio * view.height));
    const pen = canvas.getContext("2d", { willReadFrequently: true })!;
    pen.scale(canvas.width / view.width, canvas.height / view.height);
    traceLand(pen, this.#rings, view);
    Object.assign(pen, { fillStyle: land, strokeStyle: border, lineWidth: BORDER_WIDTH, lineJoin: "bevel" });
    pen.fill();
    pen.stroke();
    const colouring = this.#colouring.assignment ? this.#colouring : { colours: [site] };
    if (this.#sites) paintSites(pen, this.#sites, colouring, view);
    paintDisks(pen, this.#disks, this.#colouring.colours, view);
    const picture = canvas.transferToImageBitmap();
    return transfer(picture, [picture]);
  }
}
