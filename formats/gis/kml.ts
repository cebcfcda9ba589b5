/** The placemarks of KML. */

import { InputError } from "../../model/errors.ts";
import { parseDecimal } from "../../model/numeral.ts";
import { count, quote } from "../../model/wording.ts";
import { faulty, shapeOf } from "../shapes/shape.ts";
import { fitOf, PLAIN } from "../table/header/labels.ts";
import { advise, type Reading } from "../table/options.ts";
import { doubtPart } from "../table/refusals.ts";
import type { Json } from "../text/json.ts";
import type { Attributes, XmlHandlers } from "../text/xml.ts";
import { checkFeatureCount, type Feature, type Layer } from "./features.ts";
import { listLayers, pickedLayer } from "./layers.ts";

const OWN_FIELDS = ["name", "description", "address"];
/** The layer of all that a file with links holds itself. */
const OWN_PLACEMARKS = "placemarks";
const OTHER_GEOMETRIES = ["LineString", "Track", "Model"];
/** The points and corners of one placemark, which are held at once. */
const MOST_CORNERS = 2_000_000;

interface Folder {
  name?: string;
  readonly parent?: Folder;
}

interface Draft {
  readonly fields: Record<string, string>;
  readonly data: Record<string, string>;
  readonly geometries: Json[];
  corners: number;
  fault?: string;
}

/** Gathers the placemarks of one document or of several. */
export class Placemarks implements XmlHandlers {
  readonly #found: (Feature & { readonly folder: Folder })[] = [];
  #folder: Folder = {};
  #draft: Draft | undefined;
  #key = "";
  #rings: number[][][] = [];
  #isOutline = false;
  /** The links to other documents. */
  readonly #links: { readonly folder: Folder; address?: string }[] = [];
  readonly #reading: Reading;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  readonly open = (name: string, attributes: Attributes, parent: string): void => {
    if (name === "Folder" || name === "Document") this.#folder = { parent: this.#folder };
    else if (name === "NetworkLink") this.#links.push({ folder: this.#folder });
    else if (name === "Placemark") this.#draft = { fields: {}, data: Object.create(null), geometries: [], corners: 0 };
    else if (name === "Data" || name === "SimpleData") this.#key = attributes.name ?? "";
    else if (name === "Polygon") this.#rings = [];
    else if (name === "LinearRing") this.#isOutline = parent !== "innerBoundaryIs";
  };

  readonly close = (name: string, text: string, parent: string): void => {
    const draft = this.#draft;
    if (name === "Folder" || name === "Document") this.#folder = this.#folder.parent!;
    else if (name === "name" && (parent === "Folder" || parent === "Document")) this.#folder.name = text.trim();
    else if (name === "href" && /^(Link|Url)$/.test(parent) && !draft && this.#links.length > 0) {
      this.#links.at(-1)!.address = text.trim();
    } else if (!draft) return;
    else if (name === "Placemark") this.#finish(draft);
    else if (parent === "Placemark" && OWN_FIELDS.includes(name)) draft.fields[name] = text;
    else if (name === "SimpleData" || (name === "value" && parent === "Data")) draft.data[this.#key] = text;
    else if (name === "coordinates") this.#addCoordinates(draft, text, parent);
    else if (name === "Polygon") this.#add(draft, { type: name, coordinates: this.#rings });
    else if (OTHER_GEOMETRIES.includes(name)) this.#add(draft, { type: name });
  };

  #add(draft: Draft, geometry: Json): void {
    this.#count(draft, 1);
    draft.geometries.push(geometry);
  }

  #count(draft: Draft, corners: number): void {
    draft.corners += corners;
    if (draft.corners <= MOST_CORNERS) return;
    throw new InputError(
      `Cannot read placemark ${this.#found.length + 1}: it has more than ${count(MOST_CORNERS, "corner")}`,
    );
  }

  #addCoordinates(draft: Draft, text: string, owner: string): void {
    const isWantedLine = owner === "LineString" && this.#reading.onGeometry !== undefined;
    if (owner !== "Point" && owner !== "LinearRing" && !isWantedLine) return;
    const tuples = text.trim().split(/\s+/).join(" ").replace(/ ?, ?/g, ",").split(" ").filter(Boolean);
    this.#count(draft, tuples.length);
    const points = tuples.map((tuple) => tuple.split(",").map((number) => parseDecimal(number)));
    // More than three numbers, with no decimal point among them, have decimal commas.
    const isBad = points.some(([x, y, ...more], index) =>
      !Number.isFinite(x + y) || (more.length > 1 && !tuples[index].includes("."))
    );
    if (isBad || (owner === "Point" && points.length > 1)) {
      draft.fault = `${quote(text.trim())}, not "longitude,latitude"`;
    } else if (owner !== "LinearRing") {
      draft.geometries.push({ type: owner, coordinates: isWantedLine ? points : points[0] });
    } else this.#rings[this.#isOutline ? "unshift" : "push"](points);
  }

  #finish({ fields, data, geometries, fault }: Draft): void {
    const geometry = geometries.length > 1 ? { type: "GeometryCollection", geometries } : geometries[0];
    this.#reading.onGeometry?.(geometry);
    const shape = fault ? faulty(fault) : shapeOf(geometry);
    checkFeatureCount(this.#found.push({ shape, properties: { ...fields, ...data }, folder: this.#folder }), "KML");
    this.#draft = undefined;
  }

  /** All placemarks, or those within the folder that the user has picked. `documents` are those that were read. */
  layer(documents: readonly string[] = []): Layer {
    const reading = this.#reading;
    const folders = new Set(this.#found.map(({ folder }) => folder));
    const unread = this.#links.filter(({ address = "" }) => !documents.includes(address.replace(/^\.?\//, "")));
    const layers = [...new Set([...folders].flatMap(namesAround)), ...unread.length > 0 ? [OWN_PLACEMARKS] : []];
    const picked = pickedLayer(layers, reading);
    const isWanted = (folder: Folder): boolean =>
      picked === undefined || picked === OWN_PLACEMARKS || namesAround(folder).includes(picked);
    const wanted = new Set([...folders].filter(isWanted));
    const features = this.#found.filter(({ folder }) => wanted.has(folder));
    const links = `${count(unread.length, "link")} to other files, which we never open`;
    if (features.length === 0 && unread.length > 0) {
      throw new InputError(`Cannot read the KML: it has no placemarks, only ${links}. Save the places themselves`);
    }
    if (picked !== OWN_PLACEMARKS && unread.some(({ folder }) => isWanted(folder))) {
      const advice = `Save their places into it, pick ${listLayers(layers)} with ${reading.nameOf("layer")}`;
      doubtPart(reading, `the KML also has ${links}`, advice);
    }
    const names = [...new Set([...folders].flatMap(({ name }) => name || []))];
    if (picked === undefined && names.length > 1 && !features.some(({ properties }) => properties.kind === "hub")) {
      advise(reading, `Read all of the folders ${listLayers(names)}`, `; ${reading.nameOf("layer")} picks one`);
    }
    return { format: "KML", noun: "placemark", features: withOneName(features), isInDegrees: true, isText: true };
  }
}

function namesAround({ name, parent }: Folder): string[] {
  return [...parent ? namesAround(parent) : [], ...name ? [name] : []];
}

/** A field "Name" or "NAME" among the data would be a rival of the placemark's own name, so it stands in for it. */
function withOneName(features: readonly Feature[]): readonly Feature[] {
  const keys = new Set(features.flatMap(({ properties }) => Object.keys(properties)));
  const rival = [...keys].find((key) => key !== "name" && fitOf(key, "name") === PLAIN);
  if (rival === undefined) return features;
  return features.map(({ shape, properties: { name, ...others } }) => (
    { shape, properties: { [rival]: name, ...others } }
  ));
}
