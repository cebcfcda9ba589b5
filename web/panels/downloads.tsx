/** The ways to take a plan away. */

import type { VNode } from "preact";
import { extensionOf, type Format, FORMAT_TABLE, FORMATS } from "../../formats/output.ts";
import { stemOf } from "../command_line.ts";
import { Button, Slow } from "../parts/button.tsx";
import { download } from "../parts/files.ts";
import { Icon } from "../parts/icon.tsx";
import { drawCurve, prove } from "../state/runs.ts";
import { backdropsOn, curves, isBusy, type Run } from "../state/state.ts";
import { engine } from "../workers.ts";

/** The contest's text is of least use to a planner, so it comes last. */
const OFFERED: readonly Format[] = [...FORMATS.filter((format) => format !== "text" && format !== "html"), "text"];

export function Downloads({ run }: { run: Run }): VNode {
  const { misfits } = run.outcome;
  const proof = run.proof.value;
  const stem = stemOf(run.loaded.source.file);
  return (
    <section>
      <div class="title">
        <h2>Download</h2>
        <Slow class="primary" icon="page" isOff={isBusy.value} onPress={() => report(run)}>Report</Slow>
      </div>
      <div class="downloads">
        {OFFERED.map((format) => (
          <Slow
            key={format}
            icon="save"
            isOff={misfits[format] !== undefined}
            onPress={() => save(run, format)}
          >
            {FORMAT_TABLE[format].title}
          </Slow>
        ))}
        {proof && (
          <Button onPress={() => download(proof.certificate, `${stem}-proof.json`)}>
            <Icon name="save" />Certificate
          </Button>
        )}
      </div>
      {OFFERED.filter((format) => misfits[format]).map((format) => <p key={format} class="hint">{misfits[format]}.</p>)}
    </section>
  );
}

async function save(run: Run, format: Format): Promise<void> {
  const { query, outcome, kind, loaded: { source: { file }, credit }, proof: { value: proof } } = run;
  const content = await engine.write(query, outcome, {
    given: { ...query.given, prove: proof?.seconds.toString() },
    proof,
    isByHand: kind === "edited" || outcome.hubs.some(({ pinned }) => pinned),
    title: file.name,
    credit,
    ...FORMAT_TABLE[format].hasMap && { backdrops: backdropsOn(query.scene) },
    ...format === "html" && { curve: curves.value.get(run.family) },
  }, format);
  download(content, stemOf(file) + extensionOf(format));
}

/** A report has the proof and the curve. Each that is missing first gets the time of a search. */
async function report(run: Run): Promise<void> {
  const seconds = Number(run.query.given.timeLimit);
  if (!run.proof.value && !run.outcome.optimal) await prove(run, seconds);
  if (!curves.value.has(run.family) && !isBusy.value) await drawCurve(run, seconds);
  await save(run, "html");
}
