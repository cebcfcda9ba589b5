import type { VNode } from "preact";
import { sentencesOf } from "../../formats/results/finding.ts";
import { Button } from "../parts/button.tsx";
import { prove } from "../state/runs.ts";
import { isBusy, type Run, study } from "../state/state.ts";

/** The seconds of a first proof, and how many times as long each next one is. */
const FIRST_PROOF = 10;
const LENGTHENING = 3;

export function ProofBox({ run }: { run: Run }): VNode {
  const proof = run.proof.value;
  const live = study.value?.kind === "proof" && study.value.run.proof === run.proof ? study.value : undefined;
  const finding = live?.finding ?? proof?.finding;
  const [lead, rest] = finding ? sentencesOf(finding) : [];
  const seconds = Math.max(FIRST_PROOF, LENGTHENING * (proof?.seconds ?? 0));
  const isClosed = proof?.finding?.isClosed ?? false;
  const pending = live
    ? "Proving…"
    : proof
    ? "The time was too short to prove a bound."
    : `Finds a figure that no plan can beat, in ${seconds} s.`;
  return (
    <section class="proof">
      <div class="title">
        <h2>How good is it?</h2>
        <Button isOff={isBusy.value || isClosed} onPress={() => prove(run, seconds)}>
          {isClosed ? "Proved" : proof ? `Prove for ${seconds} s` : "Prove the gap"}
        </Button>
      </div>
      {finding && (
        <div class="gauge">
          <i style={{ width: `${100 * finding.nearness}%` }} />
        </div>
      )}
      <p class="hint" role="status" aria-busy={live !== undefined}>
        {finding
          ? (
            <>
              <b>{lead}</b> {rest}
            </>
          )
          : pending}
      </p>
    </section>
  );
}
