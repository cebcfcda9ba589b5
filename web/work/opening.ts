/** Opens saved work. Nothing in the page changes until all of it has been read. */

import { batch } from "@preact/signals";
import { InputError } from "../../model/errors.ts";
import { breach, upTo } from "../../model/rules.ts";
import { quote } from "../../model/wording.ts";
import { engine } from "../engine/link.ts";
import { step } from "../state/history.ts";
import { ownFiles, shown, tab, toast } from "../state/state.ts";
import { whileReading } from "../state/tables.ts";
import { interrupting } from "../state/turns.ts";
import * as Format from "./format.ts";
import { Opener, valueOf } from "./opener.ts";
import { isUnsaved, markSaved } from "./saving.ts";
import { openVersion1 } from "./version_1.ts";

export async function openWork(file: File): Promise<void> {
  if (isUnsaved.value && !confirm("The work in this page is not saved. Open the other all the same?")) return;
  await interrupting(() =>
    whileReading("sites", { file, choices: { columns: {} } }, async () => {
      const { manifest, files } = await unpack(file);
      const opened = await (manifest.version === 1 ? openVersion1(manifest, files) : new Opener(files).work(manifest));
      batch(() => {
        step(() => opened);
        tab.value = shown.value ? "hubs" : "sites";
        markSaved();
      });
    })
  ).catch((error) => {
    // A manifest of another shape fails wherever it is first used.
    const cause = error instanceof InputError ? error.message : "It is damaged";
    toast.value = { text: `Cannot open ${quote(file.name)}. ${cause}`, isRefusal: true };
  });
}

async function unpack(file: File): Promise<{ manifest: Format.Manifest; files: File[] }> {
  const parts = valueOf(await engine.unzip(file));
  const manifest: Format.Manifest = JSON.parse(await parts.get(Format.MANIFEST)!.text());
  if (breach(upTo(Format.WORK_VERSION), manifest.version)) {
    const version = quote(String(manifest.version));
    throw new InputError(
      `Its version is ${version}, but this release reads up to ${Format.WORK_VERSION}. Use a later page`,
    );
  }
  const files = manifest.files.map((name, index) => {
    const part = parts.get(Format.partName(index, name));
    if (!part) throw new InputError(`It lacks its part ${quote(name)}`);
    return new File([part], name);
  });
  for (const own of files) ownFiles.add(own);
  return { manifest, files };
}
