/** The ways to take a run away: as files, and as a command line. */

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { extensionOf, type Format, FORMAT_TABLE, FORMATS } from "../../formats/output.ts";
import { commandLine, stemOf } from "../command_line.ts";
import { Button } from "../parts/button.tsx";
import { Icon } from "../parts/icon.tsx";
import type { Run } from "../state/state.ts";
import { engine } from "../workers.ts";

/** The contest's text is of least use to a planner, so it comes last. */
const OFFERED: readonly Format[] = [...FORMATS.filter((format) => format !== "text"), "text"];
/** Milliseconds for which a download's bytes are kept, and for which a button says that it has copied. */
const KEPT_FOR = 60_000;
const COPIED_FOR = 2000;

export function Downloads({ run }: { run: Run }): VNode {
  const { misfits } = run.outcome;
  return (
    <section>
      <h2>Download</h2>
      <div class="downloads">
        {OFFERED.map((format) => (
          <Download key={format} run={run} format={format} isOff={misfits[format] !== undefined} />
        ))}
        {run.proof.value && <Download run={run} format="certificate" isOff={false} />}
      </div>
      {OFFERED.filter((format) =>
        misfits[format]
      ).map((format) => <p key={format} class="hint">{misfits[format]}.</p>)}
    </section>
  );
}

function Download({ run, format, isOff }: { run: Run; format: Format | "certificate"; isOff: boolean }): VNode {
  const isWriting = useSignal(false);
  async function save(): Promise<void> {
    isWriting.value = true;
    const blob = await engine.write(run.outcome.id, format).finally(() => isWriting.value = false);
    const href = URL.createObjectURL(new Blob([blob], { type: "application/octet-stream" }));
    const download = stemOf(run.loaded.source.file) + (format === "certificate" ? "-proof.json" : extensionOf(format));
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR);
  }
  return (
    <Button class={format} isOff={isOff || isWriting.value} onPress={save}>
      {isWriting.value ? <i class="spinner" /> : <Icon name="save" />}
      {format === "certificate" ? "Certificate" : FORMAT_TABLE[format].title}
    </Button>
  );
}

export function CommandLine({ run }: { run: Run }): VNode {
  const line = commandLine(run.loaded.source, run.job, run.proof.value?.seconds);
  const isCopied = useSignal(false);
  async function copy(): Promise<void> {
    // Where the clipboard is closed to the page, the selection is ready for Ctrl-C.
    getSelection()?.selectAllChildren(document.getElementById("command-line")!);
    isCopied.value = await navigator.clipboard?.writeText(line).then(() => true, () => false) ?? false;
    setTimeout(() => isCopied.value = false, COPIED_FOR);
  }
  return (
    <section>
      <div class="title">
        <h2>The same run, as a command</h2>
        <Button class="quiet" onPress={copy}>{isCopied.value ? "Copied" : "Copy"}</Button>
      </div>
      <code id="command-line">{line.split(/(?<= )(?=--)/).map((word, place) => <span key={place}>{word}</span>)}</code>
      <p class="hint">A search against the clock can end a little differently each time.</p>
    </section>
  );
}
