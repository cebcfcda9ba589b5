import type { Scenery } from "../../formats/exhibit.ts";
import { loadAtlas } from "../../formats/scenery/atlas.ts";
import type { Backdrop } from "../../formats/scenery/backdrop.ts";
import { InputError, MissingPackageError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { quote } from "../../model/wording.ts";
import type { Arguments } from "../usage/arguments.ts";
import { bytesOf, isPlainFile, partsBeside } from "./files.ts";
import { notify } from "./streams.ts";

export async function loadScenery(args: Arguments, instance: Instance): Promise<Scenery> {
  const backdrops = await Array.fromAsync(args.all("backdrop"), (path) => backdropAt(path, instance, notify));
  // Their reader has said all there is to say of them. A pipe cannot be read again.
  for (const path of args.all("avoid").filter(isPlainFile)) {
    backdrops.push({ ...await backdropAt(path, instance, () => {}), isClosed: true });
  }
  return { backdrops, atlas: instance.origin && await loadAtlas().catch(withoutCoast) };
}

async function backdropAt(path: string, instance: Instance, onNotice: (notice: string) => void): Promise<Backdrop> {
  const { readBackdrop } = await import("../../formats/scenery/backdrop.ts");
  return await readBackdrop(bytesOf(path), instance, { parts: partsBeside(path), onNotice }).catch((error) => {
    throw error instanceof InputError ? new InputError(`In ${quote(path, Infinity)}: ${error.message}`) : error;
  });
}

/** A map is still of use without its coastline, as on a machine that is offline. */
function withoutCoast(error: unknown): undefined {
  if (!(error instanceof MissingPackageError)) throw error;
  notify(`The map has no coastline. ${error.message}`);
}
