/** The ways to take a plan away. */

import type { VNode } from "preact";
import { type Format, FORMAT_TABLE, FORMATS } from "../../formats/output.ts";
import { stemOf } from "../command_line.ts";
import { Button, Slow } from "../parts/button.tsx";
import { download } from "../parts/files.ts";
import { Icon } from "../parts/icon.tsx";
import { hasMap } from "../question/form.ts";
import { exported } from "../state/exporting.ts";
import { isBusy } from "../state/state.ts";
import type { Run } from "../state/work.ts";

/** The contest's text is of least use to a planner, so it comes last. */
const OFFERED: readonly Format[] = [...FORMATS.filter((format) => format !== "text" && format !== "html"), "text"];

const NO_POSITIONS = "Those in grey need the positions of the sites and of the places";

export function Downloads({ run }: { run: Run }): VNode {
  const { outcome: { misfits }, proof } = run;
  const causes = hasMap(run) ? OFFERED.flatMap((format) => misfits[format] ?? []) : [NO_POSITIONS];
  const stem = stemOf(run.loaded.source.file);
  return (
    <section>
      <div class="title">
        <h2>Download</h2>
        <Slow class="primary" icon="page" isOff={isBusy.value} onPress={() => exported("html").then(download)}>
          Report
        </Slow>
      </div>
      <div class="downloads">
        {OFFERED.map((format) => (
          <Slow
            key={format}
            icon="save"
            isOff={misfits[format] !== undefined}
            onPress={() => exported(format).then(download)}
          >
            {FORMAT_TABLE[format].title}
          </Slow>
        ))}
        {proof && (
          <Button onPress={() => download(new File([proof.certificate], `${stem}-proof.json`))}>
            <Icon name="save" />Certificate
          </Button>
        )}
      </div>
      {causes.map((cause) => <p key={cause} class="hint">{cause}.</p>)}
    </section>
  );
}
