import type { Scenery } from "../../formats/exhibit.ts";
import { loadAtlas } from "../../formats/scenery/atlas.ts";
import { InputError, MissingPackageError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { quote } from "../../model/wording.ts";
import type { Arguments } from "../usage/arguments.ts";
import { bytesOf, partsBeside } from "./files.ts";
import { notify } from "./streams.ts";

export async function loadScenery(args: Arguments, instance: Instance): Promise<Scenery> {
  const backdrops = await Array.fromAsync(args.all("backdrop"), async (path) => {
    const { readBackdrop } = await import("../../formats/scenery/backdrop.ts");
    return await readBackdrop(bytesOf(path), instance, { parts: partsBeside(path), onNotice: notify }).catch(
      (error) => {
        throw error instanceof InputError ? new InputError(`In ${quote(path, Infinity)}: ${error.message}`) : error;
      },
    );
  });
  return { backdrops, atlas: instance.origin && await loadAtlas().catch(withoutCoast) };
}

/** A map is still of use without its coastline, as on a machine that is offline. */
function withoutCoast(error: unknown): undefined {
  if (!(error instanceof MissingPackageError)) throw error;
  notify(`The map has no coastline. ${error.message}`);
}
