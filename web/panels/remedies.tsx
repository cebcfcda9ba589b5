/** A button for each setting that would lift a refusal. */

import type { VNode } from "preact";
import type { Remedy } from "../../model/remedy.ts";
import { PLANE } from "../../model/settings.ts";
import type { Remark, TableName } from "../engine/messages.ts";
import { Button } from "../parts/button.tsx";
import { applyRemedy } from "../state/inputs.ts";
import { isBusy } from "../state/state.ts";
import { asControl, CODE_PAGES } from "../words.ts";

const SHOWN_BYTES = 24;

interface Props {
  /** The table that was refused. */
  readonly table: TableName;
  readonly remarks: readonly Remark[];
  readonly onApplied?: () => void;
}

export function Remedies({ table, remarks: [refusal], onApplied }: Props): VNode | null {
  const { remedies = [], line } = refusal ?? {};
  const offers = line ? readingsOf(line) : remedies.map((remedy) => ({ remedy, text: labelOf(remedy) }));
  if (offers.length === 0) return null;
  return (
    <div class="remedies" role="group" aria-label={line ? "Choose the one that reads right" : "Remedies"}>
      {line && <p class="hint" aria-hidden="true">Choose the one that reads right:</p>}
      {offers.map(({ remedy, text }) => (
        <Button
          key={text}
          class="mend"
          isOff={isBusy.value}
          onPress={() => applyRemedy(table, remedy).then(() => onApplied?.())}
        >
          {text}
        </Button>
      ))}
    </div>
  );
}

function labelOf([setting, value]: Remedy): string {
  if (setting === "crs") return value === PLANE ? "Keep X and Y on a plane" : "Read X and Y as degrees";
  return `Use ${asControl(setting, value)}`;
}

/** The start of a line in each code page that it fits. Those that agree on it may still differ in other lines. */
function readingsOf(line: Uint8Array): { remedy: Remedy; text: string }[] {
  return Object.entries(CODE_PAGES).flatMap(([encoding, script]) => {
    const text = new TextDecoder(encoding).decode(line.subarray(0, SHOWN_BYTES), { stream: true });
    return /[\ufffd\x80-\x9f]/.test(text) ? [] : { remedy: ["encoding", encoding], text: `${text} (${script})` };
  });
}
