import type { VNode } from "preact";
import { sentencesOf } from "../../formats/results/finding.ts";
import { goalFor } from "../../model/question.ts";
import { Button } from "../parts/button.tsx";
import { isBusy, study } from "../state/state.ts";
import { prove } from "../state/studies.ts";
import type { Run } from "../state/work.ts";

/** The seconds of a first proof, and how many times as long each next one is. */
const FIRST_PROOF = 10;
const LENGTHENING = 3;

export function ProofBox({ run }: { run: Run }): VNode {
  const { proof, outcome: { proved } } = run;
  const live = study.value?.kind === "proof" ? study.value : undefined;
  const finding = live?.proved?.finding ?? proved?.finding;
  const bound = live?.proved?.bound ?? proved?.bound;
  const [lead, rest] = finding ? sentencesOf(finding) : bound ? ["This plan does not answer the question.", bound] : [];
  const seconds = Math.max(FIRST_PROOF, LENGTHENING * (proof?.seconds ?? 0));
  const isClosed = proved?.finding?.isClosed ?? false;
  const isBeyondProof = goalFor(run.query.given, true).sumsLengths === true && !run.query.candidates &&
    !run.query.matrix;
  const pending = isBeyondProof
    ? "The least distance has a bound only on candidates or a matrix."
    : live
    ? "Proving…"
    : proof
    ? "The time was too short to prove a bound."
    : `Finds a figure that no plan can beat, in ${seconds} s.`;
  return (
    <section class="proof">
      <div class="title">
        <h2>How good is it?</h2>
        <Button isOff={isBusy.value || isClosed || isBeyondProof} onPress={() => prove(seconds)}>
          {isClosed ? "Proved" : proof ? `Prove for ${seconds} s` : "Prove the gap"}
        </Button>
      </div>
      {finding && (
        <div class="gauge">
          <i style={{ width: `${100 * finding.nearness}%` }} />
        </div>
      )}
      <p class="hint" role="status" aria-busy={live !== undefined}>
        {lead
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
