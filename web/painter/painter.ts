import { transfer } from "comlink";
import { colourHubs } from "../../formats/picture/colours.ts";
import { imageOfCoverage, imageOfHills } from "../../formats/picture/hills.ts";
import { loadAtlas } from "../../formats/scenery/atlas.ts";
import type { Backdrop } from "../../formats/scenery/backdrop.ts";
import { loadCoast } from "../../formats/scenery/coast.ts";
import type { LatLon } from "../../model/globe.ts";
import type { Hills } from "../../model/hills.ts";
import { providePackages } from "../../model/packages.ts";
import type { Point } from "../../model/point.ts";
import type { ListPositions } from "../engine/messages.ts";
import { type Frame, Plane } from "../map/plane.ts";
import type { View } from "../map/view.ts";
import { unpackJson } from "../packed.ts";
import { drawHubs, type Outlined, paintDisks } from "./disks.ts";
import { paintCandidates, paintSites, type Sites, type Spots } from "./dots.ts";
import { type Overlay, overlayOf, paintOverlay } from "./hills.ts";
import { projectBackdrops, projectLand, type Stroke, trace } from "./land.ts";
import { paintLinks, spanHubs } from "./links.ts";
import { DISK, DRAWN_HUB, type DrawnHub, packRows, POINT, unpackRows } from "./rows.ts";
import { lightened, type Tones } from "./tones.ts";

const LINE_WIDTH = 0.75;
/** The opacity of a closed area, as the end of a colour. */
const CLOSED_TINT = "30";

/** How a layout is shown. */
interface Look {
  readonly assignment?: Int32Array;
  readonly colours?: readonly string[];
  /** Without an assignment: the sites that cannot be served. */
  readonly lost?: readonly number[];
  readonly areLinked?: boolean;
}

/** Paints the land, the sites and the disks off the page's thread, so that no count of them can hold the page up. */
export class Painter {
  #land: readonly Stroke[] = [];
  #backdrops?: ReturnType<typeof projectBackdrops>;
  #closed: readonly Stroke[] = [];
  #overlays: readonly Overlay[] = [];
  #sites?: Sites;
  #candidates?: Spots;
  #colours: readonly string[] = [];
  #assignment?: Int32Array;
  #lost?: readonly number[];
  #disks: readonly Outlined[] = [];
  /** The hubs that have lines in place of disks. */
  #linked: readonly DrawnHub[] = [];

  /** Comes before any other call. `packed` gives the borders. */
  readWith(packed: () => string | Promise<string>): void {
    providePackages({}, { "world-atlas": async () => ({ default: await unpackJson(await packed()) }) });
  }

  setSites(sites: Sites): void {
    this.#sites = sites;
    this.#land = this.#disks = this.#linked = [];
    this.#assignment = this.#lost = undefined;
  }

  /** Puts land under the present sites. Pictures that are asked for meanwhile come without it. */
  async addLand(frame: Frame): Promise<void> {
    const sites = this.#sites;
    // Not sooner: on two cores, unpacking at the start holds up the page's first frames.
    const atlas = await loadAtlas();
    if (sites === this.#sites) this.#land = projectLand(atlas, frame);
  }

  /** Which of some rows of `POINT` are at sea. */
  async atSea(origin: LatLon, points: Float64Array): Promise<boolean[]> {
    return unpackRows(points, POINT).map((await loadCoast()).seaAbout(origin).isOffshore);
  }

  setBackdrops(frame: Frame, backdrops: readonly Backdrop[]): void {
    this.#backdrops = projectBackdrops(backdrops, frame);
    this.#closed = projectBackdrops(backdrops.filter(({ isClosed }) => isClosed), frame).areas;
  }

  /** The `hubs` and their `colours` are those of the coverage. A map of the world would bend the images. */
  setHills(frame: Frame, { shading, coverage }: Hills, hubs: readonly Point[], colours: readonly string[]): void {
    const images = [shading && imageOfHills(shading), coverage && imageOfCoverage(coverage, hubs, colours)];
    this.#overlays = images.flatMap((image) => image && frame.meridian === undefined ? overlayOf(image, frame) : []);
  }

  setCandidates(frame: Frame, places?: ListPositions): void {
    const plane = new Plane(frame);
    const along = ({ x, y }: ListPositions, axis: number): Float64Array =>
      x.map((_, at) => plane.place({ x: x[at], y: y[at] })[axis]);
    this.#candidates = places && { left: along(places, 0), top: along(places, 1) };
  }

  /**
   * Takes rows of `DISK`, and gives those of `DRAWN_HUB`. The outlines stay here, as they would take long to send.
   */
  setLayout(
    frame: Frame,
    packed: Float64Array,
    { assignment, colours, lost, areLinked }: Look,
  ): { hubs: Float64Array; colours: readonly string[] } {
    const disks = unpackRows(packed, DISK);
    this.#disks = areLinked ? [] : drawHubs(frame, disks);
    this.#linked = areLinked ? spanHubs(frame, disks, this.#sites!, assignment) : [];
    this.#colours = colours ?? colourHubs(disks);
    this.#assignment = assignment;
    this.#lost = lost;
    return { hubs: packRows(areLinked ? this.#linked : this.#disks, DRAWN_HUB), colours: this.#colours };
  }

  /** A picture with `ratio` pixels for each of the view's. */
  paint(view: View, ratio: number, tones: Tones): ImageBitmap {
    const canvas = new OffscreenCanvas(Math.ceil(ratio * view.width), Math.ceil(ratio * view.height));
    const pen = canvas.getContext("2d", { willReadFrequently: true })!;
    pen.scale(canvas.width / view.width, canvas.height / view.height);
    Object.assign(pen, { lineWidth: LINE_WIDTH, lineJoin: "bevel" });
    function draw(strokes: readonly Stroke[] = [], strokeStyle: string, fillStyle?: string): void {
      trace(pen, strokes, view);
      Object.assign(pen, { strokeStyle, fillStyle });
      if (fillStyle) pen.fill();
      pen.stroke();
    }
    draw(this.#land, tones.border, tones.land);
    for (const overlay of this.#overlays) paintOverlay(pen, overlay, view);
    draw(this.#backdrops?.areas, tones.line, tones.area);
    draw(this.#backdrops?.lines, tones.line);
    draw(this.#closed, tones.closed, tones.closed + CLOSED_TINT);
    if (this.#candidates) paintCandidates(pen, this.#candidates, tones.site, view);
    const colours = tones.isDark ? this.#colours.map(lightened) : this.#colours;
    const colouring = this.#assignment
      ? { assignment: this.#assignment, colours: [tones.unserved, ...colours] }
      : { assignment: this.#withoutPlan(), colours: [tones.unserved, tones.site] };
    if (this.#linked.length > 0) {
      paintLinks(pen, this.#linked, this.#sites!, this.#assignment ?? new Int32Array(), colours, view);
    }
    if (this.#sites) paintSites(pen, this.#sites, colouring, view);
    paintDisks(pen, this.#disks, colours, view);
    const picture = canvas.transferToImageBitmap();
    return transfer(picture, [picture]);
  }

  #withoutPlan(): Int32Array {
    const assignment = new Int32Array(this.#sites?.left.length ?? 0).fill(1);
    for (const site of this.#lost ?? []) assignment[site] = 0;
    return assignment;
  }
}
