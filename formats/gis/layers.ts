/** Picks one of a file's layers. */

import { InputError } from "../../model/errors.ts";
import { quote, series } from "../../model/wording.ts";
import { fold } from "../table/header/labels.ts";
import { advise, type Reading } from "../table/options.ts";

const MOST_NAMED = 20;

export function listLayers(names: readonly string[]): string {
  return series(names.slice(0, MOST_NAMED).map((name) => quote(name, 100)), MOST_NAMED, names.length) || "none";
}

/** The layer that the user has picked, by its name or its number, if any. */
export function pickedLayer(names: readonly string[], { layer, nameOf, onPreview }: Reading): string | undefined {
  if (names.length > 1) onPreview?.({ layers: names });
  if (layer === undefined) return undefined;
  const found = names.find((name) => name === layer) ?? names.find((name) => fold(name) === fold(String(layer))) ??
    names[Number(layer) - 1];
  if (found !== undefined) return found;
  const pick = `${quote(String(layer))} for ${nameOf("layer")}`;
  throw new InputError(`Cannot find the layer ${pick}: the file has ${listLayers(names)}`);
}

/** The picked layer, or else the only one among the `likely`. It throws if there are several. */
export function onlyLayer(names: readonly string[], reading: Reading, likely: readonly string[] = names): string {
  const picked = pickedLayer(names, reading);
  if (picked !== undefined || names.length === 1) return picked ?? names[0];
  const advice = `${reading.nameOf("layer")} picks`;
  if (likely.length !== 1) {
    throw new InputError(`Cannot tell which layer to read: the file has ${listLayers(names)}. ${advice} one`);
  }
  const others = listLayers(names.filter((name) => name !== likely[0]));
  advise(reading, `Read the layer ${quote(likely[0])}. The file also has ${others}`, `; ${advice} another`);
  return likely[0];
}
